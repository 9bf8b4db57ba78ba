import { checkSteps, forecastDistribution, predictionRow } from '@undula/forecast-core/internal';
import type { CommonForecast, ForecastDistribution, Table, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { withRows } from '../inputs/covariates.js';
import { fillGaps } from '../inputs/fill-gaps.js';
import { checkKnown } from './ahead.js';
import type { Fitted } from './fitted.js';
import { forecastNotices } from './forecast-notices.js';
import { predict } from './predict.js';

/** The options of {@link AutoFit.forecast}. */
export interface ForecastOptions {
  /** The covariates' future values, with a row for each step. Default: the rows that followed the data. */
  readonly covariates?: Table;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
}

/**
 * A forecast. Its `prediction` is the mean. Where no mean exists, because the series is very short
 * or is modelled on the log scale, it is the median. While a change is in doubt, it is the mean of the likelier outcome. */
export interface Forecast extends CommonForecast, WithNotices {
  /** The whole distribution of each row of `data`. */
  readonly distributions: readonly Required<ForecastDistribution>[];
}

/** The fit with its covariates known for the `steps` times to come. */
export function withFuture(fitted: Fitted, steps: number, covariates: unknown): Fitted {
  checkSteps(steps);
  const { problem: past } = fitted;
  const given = withRows(past.covariates, past.y.length, covariates);
  const problem = {
    ...past,
    covariates: given.map((each) => fillGaps(each, past.y, past.y.length)),
  };
  checkKnown(problem, steps);
  return { ...fitted, problem };
}

export function makeForecast(fit: Fitted, steps: number, options: ForecastOptions): Forecast {
  checkOptions('forecast', options, ['covariates', 'predCred']);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const fitted = withFuture(fit, steps, options.covariates);
  const { problem, findings } = fitted;
  const all = range(steps).map(predict(fitted, steps));
  const data = all.map((distribution, step) =>
    predictionRow(
      distribution,
      { time: problem.y.length + step, series: problem.name, observation: null },
      predCred,
    ),
  );
  return deepFreeze({
    data,
    distributions: all.map((distribution) => forecastDistribution(distribution, findings.counts)),
    ...withNotices(forecastNotices(fitted, all)),
  });
}
