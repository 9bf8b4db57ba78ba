import { collect } from '@undula/linalg-core/internal/arrays';
import {
  checkChoice,
  checkInteger,
  checkOptionalFunction,
  failure,
  invalidArgument,
  isList,
} from '@undula/linalg-core/internal/checks';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { observed, sum } from '@undula/linalg-core/internal/statistics';
import { readLimits } from './inputs/bounds.js';
import { checkFittable } from './inputs/check-fittable.js';
import { meanPeriod } from './inputs/clock.js';
import { readFitClock } from './inputs/fit-clock.js';
import {
  type FitOptions,
  MOST_WAVES,
  type Period,
  readScanSettings,
  RESTRICTIONS,
} from './inputs/options.js';
import { checkTerms, readTerms } from './inputs/read-terms.js';
import { readSharing } from './inputs/restrictions.js';
import type { Curve } from './model/curve.js';
import { Layout, type Sharing, unshared } from './refine/layout.js';
import { freeParameters } from './refine/limits.js';
import type { Rounds } from './search/backfit.js';
import { chooseWaves } from './search/choose-waves.js';
import { findPeriod, promisingPeriods, SEARCHES_A_PERIOD } from './search/find-period.js';
import { ticksOf } from './search/find-waves.js';
import { ProgressMeter } from './search/progress-meter.js';
import type { FitRecord } from './search/record.js';
import { Task } from './search/task.js';
import { alwaysFalse, type StopFunction } from './stop-functions.js';

/** The path of every fit: check the options, scale the data, search, and record the result. */
export function fitChannels(
  names: readonly string[],
  series: readonly Float64Array[],
  options: FitOptions<Period>,
  weights?: readonly number[],
): FitRecord {
  const started = performance.now();
  const { clock, periodRange } = readFitClock(options, series[0].length);
  const scan = readScanSettings(options);
  const summarized = collect(series, (data) => meanPeriod(data, clock.nPeriods));
  const terms = readTerms(options, clock, summarized);
  const termCount = terms?.each.length ?? 0;
  const models = readModels(options, summarized, termCount + (periodRange ? 1 : 0));
  const limits = readLimits(options.bounds, models[models.length - 1], scan);
  const settings = { ...scan, limits, weights };
  const errors = checkChoice('errors', options.errors ?? 'independent', [
    'independent',
    'correlated',
  ]);
  const roundsOf = ({ beta }: Sharing) =>
    checkInteger('maxiter', options.maxiter ?? beta.length, 1);
  checkOptionalFunction('stopFunction', options.stopFunction);
  const parameters =
    freeParameters(new Layout(1, models[0], termCount), settings) + (periodRange ? 1 : 0);
  for (const [c, name] of names.entries()) {
    checkFittable(name, summarized[c], parameters);
    if (terms) checkTerms(name, summarized[c], terms, clock.timePoints);
  }

  const ticks = sum(models.map((sharing) => ticksOf(sharing, roundsOf(sharing))));
  const meter = new ProgressMeter(
    options.onProgress,
    ticks * (periodRange ? SEARCHES_A_PERIOD : 1),
  );
  const task: Task = new Task(clock, summarized, terms, settings, (sharing, signal, period) => ({
    maxiter: roundsOf(sharing),
    tick: meter.tick,
    shouldStop: stopRule(options.stopFunction, task.series[0], ([curve]) =>
      task.fitted(signal.restore(curve, 0), period),
    ),
  }));
  const starts = periodRange ? promisingPeriods(task, periodRange) : [];
  const estimate = (sharing: Sharing) =>
    periodRange
      ? findPeriod(task, sharing, periodRange, starts)
      : task.solveAt(clock.period, sharing);
  const { period, ...found } =
    options.nback === 'auto'
      ? chooseWaves(task, models.length, (waves) => estimate(models[waves - 1]))
      : { ...estimate(models[0]), selection: [] };
  meter.finish();
  return {
    series,
    clock: { ...clock, period },
    ...found,
    ...(terms && { terms }),
    ...(periodRange && { periodRange }),
    ...(weights && { weights }),
    ...(errors === 'correlated' && { errors }),
    elapsedSeconds: (performance.now() - started) / 1000,
  };
}

/** The one model that was asked for, or those among which `auto` chooses. It has `others` parameters beside M and the waves'. */
function readModels(
  options: FitOptions<Period>,
  series: readonly Float64Array[],
  others: number,
): Sharing[] {
  if (options.nback !== 'auto') {
    if (options.maxWaves != null)
      throw failure(
        'INVALID_ARGUMENT',
        phrase`${argument('maxWaves')} is for a number of waves that the data choose.`,
        {
          option: 'nback',
          value: 'auto',
        },
      );
    if (typeof options.nback === 'string')
      throw invalidArgument('nback', "a whole number or 'auto'", options.nback);
    return [readSharing(options, checkInteger('nback', options.nback ?? 1, 1, MOST_WAVES))];
  }
  const restriction =
    RESTRICTIONS.find((name) => options[name] != null) ??
    (isList(options.bounds) && 'An array of bounds');
  if (restriction)
    throw failure(
      'INVALID_ARGUMENT',
      phrase`${argument(restriction)} labels each wave, so ${argument('nback')} must be their number and not 'auto'.`,
    );
  // With more parameters than half of the observations, BIC starts to reward interpolation.
  const affordable = Math.floor(
    (Math.min(...series.map((data) => observed(data).length)) / 2 - 1 - others) / 4,
  );
  const most = Math.min(
    checkInteger('maxWaves', options.maxWaves ?? 10, 1, MOST_WAVES),
    options.omegaMin === 1 ? 1 : Math.max(1, affordable),
  );
  return Array.from({ length: most }, (_, i) => unshared(i + 1));
}

/** The user's stop function, asked in the data's own unit. */
function stopRule(
  stopFunction: StopFunction | undefined,
  data: Float64Array,
  fitted: (curves: readonly Curve[]) => Float64Array,
): Rounds['shouldStop'] {
  if (!stopFunction || stopFunction === alwaysFalse) return () => false;
  return (curves, previous) => {
    const verdict: unknown = stopFunction(data.slice(), fitted(curves), fitted(previous));
    if (typeof verdict === 'function')
      throw invalidArgument("stopFunction's result", 'true or false', verdict);
    return Boolean(verdict);
  };
}
