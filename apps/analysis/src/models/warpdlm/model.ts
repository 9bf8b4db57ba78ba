import { describe } from '@undula/linalg-core/internal/checks';
import { argument, phrase, warning } from '@undula/linalg-core/internal/notices';
import {
  fromJSON,
  jointWarpDLM,
  type JointWarpOptions,
  warpDLM,
  type WarpOptions,
} from '@undula/warpdlm';
import { usageError } from '../../errors/usage-error.js';
import { newContext } from '../../input/context.js';
import { inTimeOrder, timeNames } from '../../input/in-time-order.js';
import { splitFuture } from '../../input/later-rows.js';
import {
  COUNTS,
  NEGATIVE_REMEDY,
  readNumbers,
  onlySignal,
  signalColumns,
} from '../../input/series.js';
import type { Source } from '../../input/source.js';
import { list } from '../../options/list.js';
import type { Model } from '../model.js';
import {
  type AnyWarpFit,
  bySeries,
  listColumns,
  listInputs,
  readInputs,
  listSeries,
} from './columns.js';
import { describeWarp } from './describe.js';
import type { WarpFlags } from './flags.js';

const readCounts = (source: Source, name: string) =>
  readNumbers(source, name, COUNTS, (value) =>
    value < 0
      ? { remedy: NEGATIVE_REMEDY }
      : { advice: 'For values that are not counts, use kdglm with the family gamma or normal.' },
  );

const makeTable = (source: Source, names: readonly string[]) =>
  Object.fromEntries(names.map((name) => [name, readCounts(source, name)]));

/** The columns of a flag: one, whose name may hold commas, or several with commas between. */
function named(source: Source, text: string | undefined): string[] {
  if (text === undefined) return [];
  return source.find(text) === undefined ? list(text) : [text];
}

/** Every name that such a flag could stand for, before the file is read. */
const possible = (text: string | undefined) => (text === undefined ? [] : [text, ...list(text)]);

function seasonsOf({ season, seasonOrder: orders }: WarpFlags): JointWarpOptions['season'] {
  if (orders && !season)
    throw usageError(phrase`${argument('seasonOrder')} needs the length of the cycle.`, {
      option: 'season',
    });
  if (orders && orders.length > 1 && orders.length !== season?.length)
    throw usageError(
      phrase`${argument('seasonOrder')} has ${orders.length} values, but it takes one, or one for each season.`,
    );
  const seasons = season?.map((period, i) => ({ period, order: orders?.at(i) ?? orders?.[0] }));
  return seasons?.length === 1 ? seasons[0] : seasons;
}

/** The options of the library that the flags hold themselves. */
function libraryOptions(flags: WarpFlags, names: readonly string[]): JointWarpOptions {
  const { type, leadingZeros, nsave, nburn, nskip, chains, seed } = flags;
  return {
    type,
    leadingZeros,
    season: seasonsOf(flags),
    transformation: bySeries('transformation', flags.transformation, names),
    yMax: bySeries('yMax', flags.yMax, names),
    a0: bySeries('a0', flags.a0, names),
    R0: bySeries('R0', flags.R0, names),
    nsave,
    nburn,
    nskip,
    chains,
    seed,
    postPred: false,
  };
}

async function sample(
  source: Source,
  names: readonly string[],
  options: JointWarpOptions,
  workers: number,
): Promise<AnyWarpFit> {
  if (names.length > 1) {
    const table = makeTable(source, names);
    return workers === 1
      ? jointWarpDLM(table, options)
      : (await import('@undula/parallel')).jointWarpDLM(table, { ...options, workers });
  }
  // With one series, no option has a value for each.
  const [counts, own] = [readCounts(source, names[0]), options as WarpOptions];
  return workers === 1
    ? warpDLM(counts, own)
    : (await import('@undula/parallel')).warpDLM(counts, { ...own, workers });
}

export const warpdlmModel: Model<AnyWarpFit, WarpFlags> = {
  name: 'warpdlm',
  wanted: ({ y, covariates = [], exposure }) =>
    y === undefined ? undefined : [...possible(y), ...covariates, ...possible(exposure)],
  responses: (source, { y, time, covariates = [], exposure }) =>
    y === undefined
      ? signalColumns(source, [...timeNames(time), ...covariates, ...possible(exposure)])
      : named(source, y),

  async fit(file, flags, { notices, onProgress }) {
    if (flags.backtestStart !== undefined && !flags.backtest)
      throw usageError(phrase`${argument('backtestStart')} needs the horizons to score.`, {
        option: 'backtest',
      });
    const resolve = (name: string) => file.resolve(name);
    const inputs = {
      covariates: (flags.covariates ?? []).map(resolve),
      exposures: named(file, flags.exposure).map(resolve),
    };
    const others = listColumns(inputs);
    const counting = flags.aggregate === 'count' ? 'count' : undefined;
    const given = named(
      file,
      flags.y ?? counting ?? onlySignal(file, [...timeNames(flags.time), ...others]),
    );
    const ordered = inTimeOrder(file, flags, given, notices);
    if (flags.aggregate && inputs.exposures.length > 0)
      notices.push(
        warning(
          'AVERAGED_EXPOSURE',
          'The exposure is averaged over the rows of a step, as suits a population. If it adds up, as hours do, sum it in the file.',
        ),
      );
    const names = given.map((name) => ordered.source.resolve(name));
    const twice = names.find((name, j) => names.indexOf(name) < j);
    if (twice !== undefined)
      throw usageError(phrase`${argument('y')} names ${describe(twice)} twice.`);
    const { past, future } = splitFuture(ordered.source, names, others, flags);
    const options = {
      ...libraryOptions(flags, names),
      ...readInputs(past, inputs, names),
      clockChanges: ordered.clockChanges,
      onProgress,
    };
    const fit = await sample(past, names, options, flags.jobs ?? 1);
    return { fit, context: newContext(ordered, flags, [...names, ...others], names), future };
  },

  describe: describeWarp,
  open: fromJSON,
  updating: {
    countRows: (fit) => listSeries(fit)[0].y.length,
    update({ fit, context }, rows, flags) {
      const inputs = listInputs(fit, context);
      const others = listColumns(inputs);
      const names = 'names' in fit ? fit.names : [context.columns?.[0] ?? onlySignal(rows, others)];
      const { past, future } = splitFuture(rows, names, others, flags);
      const options = readInputs(past, inputs, names);
      const updated =
        'names' in fit
          ? fit.update(makeTable(past, names), options)
          : fit.update(readCounts(past, names[0]), options);
      return { fit: updated, future };
    },
  },
};
