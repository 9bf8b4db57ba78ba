import type { DGLMFit } from '@undula/kdglm';
import type { Chart } from '../chart.js';
import { titleOf } from '../layers/choose.js';
import { chartOf, checkChart, type TimeChartOptions } from '../options.js';
import { DGLM_FIT, lagName, seriesPanels } from './series-panels.js';

/** The options of {@link plotPredictions}. */
export interface PlotPredictionsOptions extends TimeChartOptions {
  /** As in `coef`: 1 (the default) is one step ahead, 0 is filtered, and −1 is smoothed. */
  readonly lag?: number;
  /** The probability of the band. Default 0.95. */
  readonly predCred?: number;
  /** The series to draw. Default: the first 30. */
  readonly series?: string | readonly string[];
}

export const PREDICTION_OPTIONS = ['lag', 'predCred', 'series', 'times'] as const;

/** The observations with their predictions and a band, and the monitor's alarms. The first, vague predictions are left out. */
export function plotPredictions(fit: DGLMFit, options: PlotPredictionsOptions = {}): Chart {
  checkChart('plotPredictions', [fit, 'stateNames', DGLM_FIT], options, PREDICTION_OPTIONS);
  return chartOf(
    titleOf(
      `Observations and ${lagName(options.lag ?? 1)} predictions`,
      options.series,
      fit.seriesNames,
    ),
    seriesPanels(fit, options),
    options,
  );
}
