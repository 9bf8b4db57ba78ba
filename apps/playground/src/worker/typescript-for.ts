import type { Answer } from '@undula/analysis';
import { namedHolidays } from '@undula/analysis/forecast';
import { FMMFit } from '@undula/fmm/internal';
import type { AutoFit } from '@undula/forecast';
import type { Question } from './answer-request.js';

/** The flags that are no options of a model's function. */
const COMMON = ['time', 'y', 'covariates', 'forecast', 'absent', 'aggregate'];

const columnCode = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) ? `data.${name}` : `data[${JSON.stringify(name)}]`;

/** Options as code. Those without a value are left out, and `raw` ones are code already. */
function optionsCode(options: object, ...raw: readonly (string | false)[]): string {
  const written = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}: ${JSON.stringify(value)}`],
  );
  return `{ ${[...written, ...raw.filter(Boolean)].join(', ')} }`;
}

/** The library's function and its arguments, given a table named `data`; and what else they need of its times. */
function writeCall(
  { model, flags, table }: Question,
  { fit }: Answer,
): { call: string; needs?: string } | undefined {
  const { time, y, covariates } = flags;
  const own = Object.fromEntries(
    Object.entries(flags).filter(([name]) => !COMMON.includes(name) && !(name in table.flags)),
  );
  const values = columnCode(String(y));
  const needs = time === undefined ? undefined : model === 'forecast' ? 'axis' : 'clockChanges';
  if (model === 'forecast') {
    const names = Array.isArray(covariates) ? (covariates as string[]) : [];
    const columns = names.map((name) => `${JSON.stringify(name)}: ${columnCode(name)}`);
    const past = names.length > 0 ? `${values}.slice(0, ${(fit as AutoFit).length})` : values;
    const options = optionsCode(
      { name: y, clean: own.clean, holidays: own.holidays && namedHolidays(String(own.holidays)) },
      needs ?? false,
      names.length > 0 && `covariates: { ${columns.join(', ')} }`,
    );
    return { call: `autoModel(${past}, ${options})`, needs };
  }
  if (covariates) return undefined;
  if (model === 'kdglm') {
    const { formula, ...options } = own;
    const formulas = [formula].flat().length > 1 ? formula : String(formula);
    return {
      call: `kdglm(${JSON.stringify(formulas)}, ${optionsCode(options, 'data', needs ?? false)})`,
      needs,
    };
  }
  if (model === 'warpdlm' && fit && 'vPost' in fit && !('names' in fit)) {
    const season = own.season && { period: Number(own.season) };
    const options = { ...own, transformation: String(own.transformation), season };
    return { call: `warpDLM(${values}, ${optionsCode(options, needs ?? false)})`, needs };
  }
  if (!(fit instanceof FMMFit)) return undefined;
  // The command turns dates into times of its own, so only those that count the rows can be left out.
  const { timePoints, period } = fit;
  if (time !== undefined && !timePoints.every((at, i) => at === i)) return undefined;
  const options = {
    nback: own.nback,
    maxWaves: own.maxWaves,
    errors: own.errors,
    period: (time ?? own.period) === undefined ? undefined : period,
  };
  return typeof own.period === 'string' && /[,:]/.test(own.period)
    ? undefined
    : { call: `fitFMM(${values}, ${optionsCode(options)})` };
}

/** The program that makes the same fit, where that is one call of the library on one table. */
export function typescriptFor(question: Question, answer: Answer): string | undefined {
  const { model, table, flags, future } = question;
  const { time, absent, aggregate, forecast } = flags;
  const made = writeCall(question, answer);
  if (!made || table.flags.text || (future && (future.csv ?? model !== 'forecast')))
    return undefined;
  const dataset = /^dataset:(\w+)$/.exec(table.name)?.[1];
  const read =
    dataset ??
    `await readTable(await readFile(${JSON.stringify(table.name)}), ${optionsCode({ ...table.flags, keepZones: true })})`;
  const columns = String(time).split(',');
  const rules = { absent, aggregate, step: model === 'forecast' && !absent ? 'auto' : undefined };
  const aligned = `alignByTime(${read}, ${JSON.stringify(columns.length > 1 ? columns : time)}, ${optionsCode(rules)})`;
  return [
    ...(dataset ? [] : ["import { readFile } from 'node:fs/promises';"]),
    `import { ${dataset ?? 'readTable'}${time === undefined ? '' : ', alignByTime'} } from 'undula/datasets';`,
    `import { ${made.call.split('(')[0]} } from 'undula/${model}';`,
    '',
    time === undefined
      ? `const data = ${read};`
      : `const { table: data${made.needs ? `, ${made.needs}` : ''} } = ${aligned.replace(', {  }', '')};`,
    `const fit = ${made.call};`,
    'console.log(String(fit.summary()));',
    ...(forecast ? [`console.table(fit.forecast(${String(forecast)}).data);`] : []),
  ].join('\n');
}
