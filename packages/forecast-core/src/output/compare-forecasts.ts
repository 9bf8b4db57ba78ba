import {
  type CommonForecast,
  type Forecaster,
  type Notice,
  type PathSettings,
  UndulaError,
  type WithNotices,
} from '@undula/linalg-core';
import {
  attempt,
  checkOptions,
  checkProbability,
  describe,
  failure,
  invalidArgument,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { distinctNotices, phrase, withNotices } from '@undula/linalg-core/internal/notices';
import { resolveSeed } from '@undula/linalg-core/internal/random';
import { printsAs } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { checkSteps } from '../predictions/check-steps.js';
import {
  formatTotals,
  type ScenarioTotal,
  totalsHeading,
  withDifferences,
} from './scenario-totals.js';

/** The options of {@link compareForecasts}. */
export interface CompareForecastsOptions extends PathSettings {
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
}

/** One future, with its forecast and its total. */
export interface Scenario extends ScenarioTotal {
  /** What the fit's `forecast` method gives for it. */
  readonly forecast: CommonForecast & WithNotices;
  /** The lower end of the total's interval. */
  readonly lower: number;
  /** The upper end of the total's interval. */
  readonly upper: number;
}

/** The forecasts of several futures. It prints as a table of their totals. */
export interface ForecastComparison extends WithNotices {
  /** The scenarios in the order given. The first is the baseline. */
  readonly scenarios: readonly Scenario[];
  /** The probability of the intervals. */
  readonly predCred: number;
  /** The seed that repeats the totals' intervals. */
  readonly seed: number;
  /** The table of totals. */
  toString(): string;
}

const opening = (name: string) => `Scenario ${describe(name)}: `;

/** The notices of all the scenarios. One that does not hold for them all is named by its own. */
function nameNotices(all: readonly { name: string; notices: readonly Notice[] }[]): Notice[] {
  const isCommon = ({ message }: Notice) =>
    all.every(({ notices }) => notices.some((other) => other.message === message));
  const named = (notice: Notice, name: string): Notice => ({
    ...notice,
    message: opening(name) + notice.message,
    ...(notice.phrase && { phrase: phrase`${opening(name)}${notice.phrase}` }),
  });
  return distinctNotices(
    all.flatMap(({ name, notices }) =>
      notices.map((notice) => (isCommon(notice) ? notice : named(notice, name))),
    ),
  );
}

function listScenarios<Future>(given: unknown): [string, Future][] {
  const entries: [unknown, unknown][] =
    given instanceof Map ? [...given] : isRecord(given) ? Object.entries(given) : [];
  if (entries.length === 0)
    throw invalidArgument('scenarios', 'an object of one or more futures by name', given);
  return entries.map(([name, future]) => {
    if (isRecord(future)) return [String(name), future as Future];
    throw invalidArgument(`The scenario ${describe(name)}`, 'the options of a forecast', future);
  });
}

/**
 * Forecasts several futures with one fit, and compares each one's total with the first's. A
 * total's interval comes from simulated paths, with one seed for all. A difference has no interval,
 * since the paths of two scenarios do not share their draws of the effects.
 *
 * @param fit - The fit of any model that forecasts.
 * @param steps - How many steps ahead to go.
 * @param scenarios - For each name, what the fit's `forecast` method is told of the future. An
 * object puts names that are whole numbers first, so give those in a `Map`.
 * @param options - The probability of the intervals, the number of paths, and the seed.
 *
 * @example
 * ```ts
 * import { autoModel } from 'undula/forecast';
 * import { compareForecasts } from 'undula/forecast-core';
 *
 * const price = Array.from({ length: 60 }, (_, t) => (t % 5 === 0 ? 2 : 3));
 * const sold = price.map((p, t) => 900 / p + 5 * Math.sin(t * t));
 * const fit = autoModel(sold, { covariates: { price } });
 * const comparison = compareForecasts(fit, 2, {
 *   usual: { covariates: { price: [3, 3] } },
 *   sale: { covariates: { price: [2, 2] } },
 * });
 * console.log(String(comparison));
 * ```
 */
export function compareForecasts<Future extends object>(
  fit: Pick<Forecaster<Future>, 'forecast' | 'forecastPaths'>,
  steps: number,
  scenarios: Readonly<Record<string, Future>> | ReadonlyMap<string, Future>,
  options: CompareForecastsOptions = {},
): ForecastComparison {
  checkOptions('compareForecasts', options, ['predCred', 'nsim', 'seed']);
  const given: unknown = fit;
  if (!isRecord(given) || typeof given.forecastPaths !== 'function')
    throw invalidArgument('fit', 'the fit of a model that forecasts', given);
  checkSteps(steps);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const seed = resolveSeed(options.seed);

  const all = listScenarios<Future>(scenarios).map(([name, future]) => {
    const forecast = attempt(() => fit.forecast(steps, { ...future, predCred }));
    if (forecast instanceof UndulaError) {
      const { code, message, remedy } = forecast;
      throw failure(code, phrase`${opening(name)}${forecast.phrase ?? message}`, remedy);
    }
    const paths = fit.forecastPaths(steps, { ...future, nsim: options.nsim, seed });
    const scenario = {
      name,
      total: sum(forecast.data.map(({ prediction }) => prediction)),
      lower: paths.total.quantile((1 - predCred) / 2),
      upper: paths.total.quantile((1 + predCred) / 2),
      forecast,
    };
    return { name, scenario, notices: [...forecast.notices, ...paths.notices] };
  });
  const compared = withDifferences(all.map(({ scenario }) => scenario)).map((each) =>
    Object.freeze(each),
  );
  return printsAs(
    { scenarios: compared, predCred, seed, ...withNotices(nameNotices(all)) },
    () => `${totalsHeading(steps, predCred)}\n${formatTotals(compared)}`,
  );
}
