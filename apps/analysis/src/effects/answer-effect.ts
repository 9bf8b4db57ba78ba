import type { TimeAxis } from '@undula/calendar';
import { type Effect, type EffectInterval, estimateEffect } from '@undula/forecast';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { argument, note, phrase } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import { chartAxes, type Context, labelTime } from '../input/context.js';
import type { Files } from '../input/reader.js';
import { autoOptions } from '../models/forecast/options.js';
import { type Found, readWithRoles } from '../models/forecast/roles.js';
import type { Run } from '../models/model.js';
import { type DatedNotice, dateNotices, withDatedErrors } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { type Row, tablePart } from '../output/part.js';
import { chooseSeries } from './choose-series.js';
import type { EffectFlags } from './flags.js';

/** The index of a time, where the library is given no axis: the times are plain numbers, or the rows. */
function findIndex(flag: 'from' | 'to', text: string, axis: TimeAxis | null): number {
  const time = Number(text);
  if (text.trim() === '' || !Number.isFinite(time))
    throw usageError(phrase`${argument(flag)} is ${describe(text)}, but the table has no dates.`, {
      option: 'time',
      when: 'To name their column',
    });
  if (!axis) return time;
  const index = (time - Number(axis.first)) / axis.step;
  return flag === 'from' ? Math.ceil(index - 1e-3) : Math.floor(index + 1e-3);
}

const spread = (name: string, interval: EffectInterval | null): Row => ({
  [name]: interval?.estimate ?? null,
  [`${name}Lower`]: interval?.lower ?? null,
  [`${name}Upper`]: interval?.upper ?? null,
});

function describeEffect(effect: Effect, context: Context): Omit<Answer, 'notices'> {
  const label = (time: number) => labelTime(context, time);
  const rows = effect.data.map((step) => ({
    time: label(step.time),
    observation: step.observation,
    ...spread('expected', step.expected),
    ...spread('effect', step.effect),
    ...spread('cumulative', step.cumulative),
  }));
  const placebos = effect.placebos.map((test) => ({
    ...test,
    from: label(test.from),
    to: label(test.to),
  }));
  const report = String(effect);
  return {
    text: report,
    json: {
      ...effect,
      from: label(effect.from),
      to: label(effect.to),
      data: effect.data.map((step) => ({ ...step, time: label(step.time) })),
      placebos,
      history: undefined,
      axis: undefined,
    },
    rows,
    seed: effect.seed,
    *parts(plot) {
      const { times, xLabel } = chartAxes(context);
      const { figure } = plot.plotEffect(effect, { times, xLabel });
      yield { sentences: [effect.sentence], figures: [figure] };
      yield { heading: 'In numbers', text: report.slice(report.indexOf('\n\n') + 2) };
      if (effect.controls.length > 0)
        yield tablePart(
          'The controls',
          effect.controls.map((control) => ({ ...control })),
        );
      if (placebos.length > 0)
        yield tablePart(
          'Placebo tests',
          placebos.map(({ total, ...test }) => ({ ...test, ...spread('effect', total) })),
          'The same analysis of earlier stretches, in which there should be no effect.',
        );
      yield tablePart('Each step', rows);
    },
  };
}

/** The notices of a table, without the claim that the columns which became series were left out. */
function restateUnused(
  notices: readonly DatedNotice[],
  { source, roles }: Found,
  series: readonly string[],
): DatedNotice[] {
  const taken = [...roles.time, ...roles.values, ...roles.groups, ...roles.covariates];
  const others = Object.keys(source.sound).filter((name) => !taken.includes(name));
  const unused = others.filter((name) => !series.includes(name));
  if (unused.length === others.length) return [...notices];
  const isAboutControl = ({ code, message }: DatedNotice) =>
    code === 'UNUSED_COLUMN' && others.some((name) => message.includes(describe(name)));
  return [
    ...notices.filter((notice) => !isAboutControl(notice)),
    ...(unused.length > 0 ? [note('UNUSED_COLUMN', `Left out ${listNames(unused)}.`)] : []),
  ];
}

/** Estimates what a change did to one series of a table. */
export async function answerEffect(files: Files, given: EffectFlags, run: Run): Promise<Answer> {
  // The change may have moved any column, so none is a covariate unless it is named.
  const flags = { ...given, covariates: given.covariates ?? false };
  const found = await readWithRoles(files, flags, run.notices);
  const { name, series, controls } = chooseSeries(found, flags, run.notices);
  const { y, covariates, context } = series;
  const { axis } = context;
  const options = await autoOptions(flags, axis);
  const { step, periods, lower, upper, holidays, events } = options;
  const readTime = (flag: 'from' | 'to', text: string) =>
    options.axis ? text : findIndex(flag, text, axis);
  const effect = await withDatedErrors(axis, () =>
    estimateEffect(y, {
      ...{ axis: options.axis, step, periods, lower, upper, holidays, events },
      name: name.trim() || undefined,
      from: readTime('from', flags.from),
      to: flags.to === undefined ? undefined : readTime('to', flags.to),
      controls,
      covariates,
      predCred: flags.predCred,
      seed: flags.seed,
    }),
  );
  return {
    ...describeEffect(effect, context),
    notices: [
      ...restateUnused(run.notices, found, [name, ...Object.keys(controls)]),
      ...dateNotices(effect.notices, axis),
    ],
  };
}
