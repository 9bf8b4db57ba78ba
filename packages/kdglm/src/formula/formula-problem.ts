import { errorAt, numericColumn, pointingAt, type Scope } from '@undula/formula-parser/internal';
import { UndulaError } from '@undula/linalg-core';
import {
  describe,
  invalidArgument,
  isList,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal';
import { counters } from '../blocks/names.js';
import { plainRows } from '../blocks/settings.js';
import { SPREADS } from '../families/normal.js';
import { Outcome } from '../families/outcome.js';
import { assemble, type FilterOptions, type Problem } from '../model/assemble.js';
import { readFamily } from './families.js';
import type { FormulaOptions } from './options.js';
import { classCounts, expressionOf, scopeOf, withOffsetTerms } from './read-table.js';
import { Side } from './side.js';

/** Turns formulas into blocks and outcomes, and remembers how, so that new rows can follow. */
export function formulaProblem(
  formulas: string | readonly string[],
  options: FormulaOptions & FilterOptions,
): Problem {
  const family = readFamily(options);
  const scope = scopeOf(toColumns('data', options.data));
  const columns = [...scope.columns.byName.keys()];
  const texts = [formulas].flat();
  if (texts.length === 0)
    throw invalidArgument('The formula', 'a string, or an array of one or more', formulas);
  const sides = readSides(texts, columns);
  const names = sides.map((side) => side.responseName);
  const [offset, N] = (['offset', 'N'] as const).map((name) =>
    readSeries(name, options[name], scope),
  );
  if (family.name === 'multinom' && !N)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      "The multinomial needs N, each time's total. What the formulas' classes leave of it is the base class.",
    );

  const spreadName = SPREADS.find((name) => options[name] != null) ?? 'V';
  const spread = family.name === 'normal' ? (options[spreadName] ?? '~ 1') : undefined;
  const joint = family.name === 'multinom' || isList(plainRows(spread));
  const groups = joint ? [sides] : sides.map((side) => [side]);
  const spreads = typeof spread === 'string' ? spreadPredictors(spreadName, names) : [];
  const outcomes = groups.map((group, g) => {
    const responses =
      N && family.name === 'multinom'
        ? classCounts(group, N, scope)
        : group.map((side) => numericColumn(side.response, scope));
    const ingredients = {
      names: group.map((side) => side.responseName),
      columns: responses,
      options,
      offset,
      N,
      spread: spreads.at(g),
    };
    const { spec, observed } = pointingAt(group[0].response, () => family.make(ingredients));
    const outcome = new Outcome(spec, {
      ...observed,
      shift: withOffsetTerms(observed.shift, group, spec.columns.length, scope),
    });
    return [joint ? 'y' : names[g], outcome] as const;
  });

  const parts = [
    ...texts.map((text, i) => ({ text, predictor: names[i], hasResponse: true })),
    ...spreads.map((predictor) => ({ text: spread as string, predictor, hasResponse: false })),
  ];
  const others = columns.filter((name) => !names.includes(name));
  const blocks = parts.flatMap(({ text, predictor }) =>
    new Side(text, others).blocks(predictor, scope),
  );
  const { model, data } = assemble(blocks, Object.fromEntries(outcomes), options);
  const expression = (value: unknown) => (typeof value === 'string' ? value : null);
  const formula = {
    sides: parts,
    columns,
    others,
    learned: [...scope.learned],
    offset: expression(options.offset),
    N: expression(options.N),
  };
  return { model: { ...model, formula }, data };
}

function readSides(texts: readonly string[], columns: readonly string[]): Side[] {
  const sides = texts.map((text) => new Side(text, columns));
  const repeated = sides.find(
    (side, i) => sides.findIndex((other) => other.responseName === side.responseName) < i,
  );
  if (repeated)
    throw errorAt(
      repeated.response,
      `Two formulas have the response ${describe(repeated.responseName)}.`,
    );
  return sides;
}

/** The predictors of the responses' spreads: `V`, or `V.1`, `V.2`… where that will not do. */
function spreadPredictors(name: string, responses: readonly string[]): string[] {
  return responses.length === 1 && responses[0] !== name
    ? [name]
    : counters(responses.length, 1, `${name}.`);
}

function readSeries(
  name: 'offset' | 'N',
  given: FormulaOptions['N'],
  scope: Scope,
): Float64Array | undefined {
  if (given == null) return undefined;
  const { rows, byName } = scope.columns;
  if (typeof given === 'string')
    return numericColumn(expressionOf(name, given, [...byName.keys()]), scope);
  const values = toSeries(name, isList(given) ? given : new Array(rows).fill(given));
  if (values.length !== rows)
    throw invalidArgument(name, `${rows} values, one for each row`, given);
  return values;
}
