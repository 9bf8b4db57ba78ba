import { autoModels, type AutoResult, learnPrior, type SavedPrior } from '@undula/forecast';
import { checkPrior } from '@undula/forecast/internal';
import { UndulaError } from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import type { AutoFlags } from '../models/forecast/flags.js';
import { autoOptions } from '../models/forecast/options.js';
import type { ReadySeries } from '../models/forecast/series.js';
import type { Run } from '../models/model.js';

/** Fewer series than this are fitted before a worker has started. */
const FEWEST_FOR_WORKERS = 8;

type ReadyTable = ReadonlyMap<string, ReadySeries>;

/** The series that could be read. */
export const keepReady = (all: ReadonlyMap<string, ReadySeries | UndulaError>): ReadyTable =>
  new Map(
    [...all].filter((entry): entry is [string, ReadySeries] => !(entry[1] instanceof UndulaError)),
  );

/** The library's arguments for the series of each axis, of which as a rule there is one. The most series come first. */
function splitByAxis(ready: ReadyTable, flags: AutoFlags, { onProgress, runner }: Run) {
  const byAxis = new Map<string, [string, Float64Array][]>();
  for (const [name, { y, context }] of ready) {
    const key = JSON.stringify(context.axis);
    if (!byAxis.has(key)) byAxis.set(key, []);
    byAxis.get(key)?.push([name, y]);
  }
  const parts = [...byAxis.values()].sort((a, b) => b.length - a.length);
  return Promise.all(
    parts.map(async (entries) => {
      const series = Object.fromEntries(entries);
      // An object puts names that are whole numbers first.
      const names = Object.keys(series);
      const setting = await autoOptions(flags, ready.get(names[0])?.context.axis ?? null);
      const covariates = (i: number) => ready.get(names[i])?.covariates;
      const workers = names.length < FEWEST_FOR_WORKERS ? 1 : (runner?.size ?? 1);
      return { series, names, setting, workers, options: { ...setting, covariates, onProgress } };
    }),
  );
}

/** The prior that was given, if it suits most of the series, or else one that is learned from them. */
export async function settlePrior(
  ready: ReadyTable,
  flags: AutoFlags,
  run: Run,
): Promise<SavedPrior | undefined> {
  const most = (await splitByAxis(ready, flags, run)).at(0);
  if (!most) return flags.givenPrior;
  const { series, setting, options, workers } = most;
  if (flags.givenPrior) {
    checkPrior(flags.givenPrior, setting);
    return flags.givenPrior;
  }
  return workers === 1
    ? learnPrior(series, options)
    : (await import('@undula/parallel')).learnPrior(series, { ...options, workers });
}

/** Fits together the series that share an axis. Those with another step than any given prior's learn from each other. */
export async function fitAll(
  ready: ReadyTable,
  flags: AutoFlags,
  run: Run,
): Promise<Map<string, AutoResult>> {
  const { givenPrior } = flags;
  const results = new Map<string, AutoResult>();
  for (const { series, names, setting, workers, ...part } of await splitByAxis(ready, flags, run)) {
    const suits =
      givenPrior && !(attempt(() => checkPrior(givenPrior, setting)) instanceof UndulaError);
    const options = { ...part.options, prior: suits ? givenPrior : undefined };
    const fits =
      workers === 1
        ? autoModels(series, options)
        : await (await import('@undula/parallel')).autoModels(series, { ...options, workers });
    for (const [i, name] of names.entries()) results.set(name, fits[i]);
  }
  return results;
}
