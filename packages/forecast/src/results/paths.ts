import { checkPathCount, collectPaths } from '@undula/forecast-core/internal';
import { type ForecastPaths, type PathSettings, Random, type Table } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { drawPaths } from './draw-paths.js';
import type { Fitted } from './fitted.js';
import { forecastNotices } from './forecast-notices.js';
import { withFuture } from './forecast.js';
import { predict } from './predict.js';

/** The options of {@link AutoFit.forecastPaths}. */
export interface PathOptions extends PathSettings {
  /** The covariates' future values, as for a forecast. */
  readonly covariates?: Table;
}

export function simulatePaths(fit: Fitted, steps: number, options: PathOptions): ForecastPaths {
  checkOptions('forecastPaths', options, ['covariates', 'nsim', 'seed']);
  const fitted = withFuture(fit, steps, options.covariates);
  const draws = checkPathCount(options.nsim, steps);
  const random = new Random(options.seed);
  const margins = range(steps).map(predict(fitted, steps));
  const values = drawPaths(fitted, steps, draws, random);
  return collectPaths([{ name: fitted.problem.name, draws: values }], {
    steps,
    seed: random.seed,
    notices: forecastNotices(fitted, margins),
  });
}
