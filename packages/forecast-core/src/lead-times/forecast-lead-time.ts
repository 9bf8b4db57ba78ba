import { timeAt, type TimeAxis } from '@undula/calendar';
import type {
  ForecastDistribution,
  Forecaster,
  MatrixView,
  WithNotices,
} from '@undula/linalg-core';
import {
  checkInteger,
  checkNumber,
  checkOptions,
  checkProbability,
  invalidArgument,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { printsAs } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { sampleDistribution } from '../paths/collect-paths.js';
import { checkSteps } from '../predictions/check-steps.js';
import { describeLeadTime } from './describe-lead-time.js';
import { notePeriods, warnOfFewPaths } from './lead-time-notices.js';
import type { LeadTimeRow } from './lead-time-row.js';
import {
  checkLeadTime,
  countLeadSteps,
  type LeadTime,
  listPeriods,
  type Period,
} from './periods.js';

/** The options of {@link forecastLeadTime}. */
export interface LeadTimeOptions<Future extends object = object> {
  /** Asks for the stock that meets each total with this probability. */
  readonly serviceLevel?: number;
  /** Asks for the chances that each total, and that any one of its steps, is above this. */
  readonly threshold?: number;
  /** How many steps to divide into weeks or months. Default: to the end of the first whole one. */
  readonly steps?: number;
  /** What the fit's `forecast` method is told of the future, such as `{ covariates }`. */
  readonly future?: Future;
  /** The times of the rows that were fitted, which weeks and months need. Default: the fit's own, if it has them. */
  readonly axis?: TimeAxis | null;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** The number of paths. Default 4,000, or up to 100,000 so that 100 lie beyond the stock. */
  readonly nsim?: number;
  /** The seed of the paths. Default 1, so that results repeat exactly. */
  readonly seed?: number;
}

/** The totals over a lead time. It prints as a table, with a sentence for each series. */
export interface LeadTimeForecast extends WithNotices {
  /** What the totals are taken over. */
  readonly leadTime: LeadTime;
  /** A row for each series and period, series after series. */
  readonly data: readonly LeadTimeRow[];
  /** The distribution of each row's total. */
  readonly distributions: readonly ForecastDistribution[];
  /** The probability of the intervals. */
  readonly predCred: number;
  /** The probability with which a stock meets its total. */
  readonly serviceLevel?: number;
  /** What the chances are of passing. */
  readonly threshold?: number;
  /** The number of paths. */
  readonly nsim: number;
  /** The seed of the paths. */
  readonly seed: number;
  /** The table and the sentences. */
  toString(): string;
}

const OPTIONS = [
  'serviceLevel',
  'threshold',
  'steps',
  'future',
  'axis',
  'predCred',
  'nsim',
  'seed',
] as const;

/** With 100 paths beyond a stock, its chance of running out is right to about a tenth of itself. */
const countPaths = (tail: number) => Math.min(100_000, Math.max(4000, Math.round(100 / tail)));

/** Each path's total, and its largest value, in one period. */
function sumPeriod(paths: MatrixView, { first, steps }: Period) {
  const totals = new Float64Array(paths.rows);
  const peaks = new Float64Array(paths.rows).fill(-Infinity);
  for (let path = 0; path < paths.rows; path++)
    for (let step = first; step < first + steps; step++) {
      const value = paths.get(path, step);
      totals[path] += value;
      peaks[path] = Math.max(peaks[path], value);
    }
  return { totals, peaks };
}

const shareAbove = (draws: Float64Array, threshold: number) =>
  draws.filter((draw) => draw > threshold).length / draws.length;

/**
 * Forecasts each series' total over the next steps, or over each coming week or month, from any
 * model's simulated paths. It also gives the stock that meets the total with a given probability,
 * and the chances of passing a threshold.
 *
 * @param fit - The fit of any model that forecasts.
 * @param leadTime - A number of steps, `'week'` (from Monday) or `'month'`.
 * @param options - The service level, the threshold, and what is known of the future.
 *
 * @example
 * ```ts
 * import { autoModel } from 'undula/forecast';
 * import { forecastLeadTime } from 'undula/forecast-core';
 *
 * const fit = autoModel([3, 0, 1, 0, 0, 1, 4, 0, 2, 0, 0, 1, 0, 3, 0, 1, 0, 0, 2, 1]);
 * const demand = forecastLeadTime(fit, 3, { serviceLevel: 0.95, threshold: 4 });
 * console.log(String(demand), demand.data[0].stock);
 * ```
 */
export function forecastLeadTime<Future extends object>(
  fit: Pick<Forecaster<Future>, 'forecast' | 'forecastPaths' | 'length'> & {
    readonly axis?: TimeAxis | null;
    readonly dropped?: number;
  },
  leadTime: LeadTime,
  options: LeadTimeOptions<Future> = {},
): LeadTimeForecast {
  checkOptions('forecastLeadTime', options, OPTIONS);
  const given: unknown = fit;
  if (!isRecord(given) || typeof given.forecastPaths !== 'function')
    throw invalidArgument('fit', 'the fit of a model that forecasts', given);
  checkLeadTime(leadTime);
  const { serviceLevel, threshold, future = {} as Future, axis = fit.axis ?? null } = options;
  if (serviceLevel !== undefined) checkProbability('serviceLevel', serviceLevel);
  if (threshold !== undefined) checkNumber('threshold', threshold);
  if (!isRecord(future)) throw invalidArgument('future', 'the options of a forecast', future);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const tail = serviceLevel === undefined ? 1 : Math.min(serviceLevel, 1 - serviceLevel);
  const nsim = checkInteger('nsim', options.nsim ?? countPaths(tail), 1);

  const from = (fit.dropped ?? 0) + fit.length;
  const reach = checkSteps(options.steps ?? countLeadSteps(leadTime, axis, from));
  const periods = listPeriods(leadTime, axis, from, reach);
  const steps = sum(periods.map((period) => period.steps));
  const forecast = fit.forecast(steps, future);
  const drawn = fit.forecastPaths(steps, { ...future, nsim, seed: options.seed ?? 1 });

  const label = (step: number) => (axis ? timeAt(axis, from + step) : from + step);
  const names = new Set(forecast.data.map(({ series }) => series));
  const all = [...names].flatMap((series) => {
    const means = forecast.data.filter((row) => row.series === series).map((row) => row.prediction);
    return periods.map((period) => {
      const { totals, peaks } = sumPeriod(drawn.paths[series], period);
      const distribution = sampleDistribution(totals);
      const end = period.first + period.steps;
      const row: LeadTimeRow = {
        series,
        time: label(period.first),
        through: label(end - 1),
        steps: period.steps,
        complete: !period.begun && !period.cut,
        prediction: sum(means.slice(period.first, end)),
        lower: distribution.quantile((1 - predCred) / 2),
        upper: distribution.quantile((1 + predCred) / 2),
        ...(serviceLevel !== undefined && { stock: distribution.quantile(serviceLevel) }),
        ...(threshold !== undefined && {
          totalAbove: shareAbove(totals, threshold),
          anyStepAbove: shareAbove(peaks, threshold),
        }),
      };
      return { row, distribution };
    });
  });
  const result = {
    leadTime,
    data: all.map(({ row }) => row),
    distributions: all.map(({ distribution }) => distribution),
    predCred,
    ...(serviceLevel !== undefined && { serviceLevel }),
    ...(threshold !== undefined && { threshold }),
    nsim,
    seed: drawn.seed,
    ...withNotices([
      ...drawn.notices,
      ...notePeriods(leadTime, axis, periods),
      ...(serviceLevel === undefined ? [] : warnOfFewPaths(nsim, tail)),
    ]),
  };
  return printsAs(result, () => describeLeadTime(result).text);
}
