import type { TimeAxis } from '@undula/calendar';
import type { ForecastComparison, Forecaster } from '@undula/forecast-core';
import { forecastFans } from '@undula/forecast-core/internal';
import { invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { counted } from '@undula/linalg-core/internal/results';
import type { Chart } from '../chart.js';
import { COLOURS, INK, type Panel } from '../figure.js';
import {
  bandLayer,
  centreLayer,
  intervalEnds,
  intervalLabel,
  layerValues,
  observations,
} from '../layers/predictions.js';
import { checkChart, makeChart, type TimeChartOptions } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';

/** The options of {@link plotScenarios}. The times are the fit's own, if it has them and no others are given. */
export interface PlotScenariosOptions extends TimeChartOptions {
  /** How many of the latest times to show before the forecasts. Default: 30, or 4 for each step if that is more. */
  readonly history?: number;
}

/**
 * Draws the latest values, and then each scenario's forecast and interval in a colour of its own.
 * Each series has a panel.
 *
 * @param fit - The fit that was given to `compareForecasts`.
 * @param comparison - The result of `compareForecasts`.
 * @param options - How much of the past to show, and how the chart looks.
 *
 * @example
 * ```ts
 * import { autoModel } from 'undula/forecast';
 * import { compareForecasts } from 'undula/forecast-core';
 * import { plotScenarios } from 'undula/plot';
 *
 * const price = Array.from({ length: 60 }, (_, t) => (t % 5 === 0 ? 2 : 3));
 * const sold = price.map((p, t) => 900 / p + 5 * Math.sin(t * t));
 * const fit = autoModel(sold, { covariates: { price } });
 * const comparison = compareForecasts(fit, 2, {
 *   usual: { covariates: { price: [3, 3] } },
 *   sale: { covariates: { price: [2, 2] } },
 * });
 * const svg = plotScenarios(fit, comparison).toSVG();
 * ```
 */
export function plotScenarios(
  fit: Pick<Forecaster, 'observed'> & { readonly axis?: TimeAxis; readonly dropped?: number },
  comparison: ForecastComparison,
  options: PlotScenariosOptions = {},
): Chart {
  checkChart('plotScenarios', [fit, 'observed', 'the fit of a model that forecasts'], options, [
    'history',
    'times',
  ]);
  const given: unknown = comparison;
  if (!isRecord(given) || !Array.isArray(given.scenarios))
    throw invalidArgument('comparison', 'the result of compareForecasts', given);
  const { scenarios, predCred } = comparison;
  const scale = timeScale({ times: options.times ?? fit.axis }, fit.dropped);
  const steps = new Set(scenarios[0].forecast.data.map(({ time }) => time)).size;
  const history = options.history ?? Math.max(30, 4 * steps);
  const fans = scenarios.map(({ forecast }) =>
    forecastFans(fit, forecast, { history, probabilities: [] }),
  );
  const colour = (i: number) => COLOURS[i % COLOURS.length];

  const panels = fans[0].map(({ name, counts, past }, j, { length }): Panel => {
    const ahead = fans.map((each) => each[j].ahead);
    const observed = observations(past, scale);
    const line = centreLayer(past, ({ observation }) => observation ?? NaN, scale, INK);
    const centres = ahead.map((rows, i) =>
      centreLayer(rows, ({ prediction }) => prediction, scale, colour(i), scenarios[i].name),
    );
    return {
      title: length > 1 ? name : undefined,
      x: scale.axis,
      y: {
        label: name,
        whole: counts,
        domain: framedRange(
          [observed, ...centres].flatMap(layerValues),
          intervalEnds(ahead.flat()),
        ),
      },
      layers: [
        ...ahead.map((rows, i) => bandLayer(rows, scale, colour(i), undefined, 0.12)),
        { ...line, thin: true, opacity: 0.5 },
        ...centres,
        observed,
      ],
    };
  });
  const title = `Scenarios ${counted(steps, 'step')} ahead, with ${intervalLabel(predCred)}s`;
  return makeChart(title, panels, options);
}
