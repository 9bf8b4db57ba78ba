import type { AutoFit } from '@undula/forecast';
import { forecastFans } from '@undula/forecast-core/internal';
import { type CommonForecast, type Table, UndulaError } from '@undula/linalg-core';
import { invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { counted } from '@undula/linalg-core/internal/results';
import type { Chart } from '../chart.js';
import { GREEN, type Layer } from '../figure.js';
import { forecastPanel } from '../layers/forecast-panel.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';

export const AUTO_FIT = 'the result of autoModel';

/** The options of {@link plotAutoForecast}. The times are the fit's own, unless others are given. */
export interface PlotAutoForecastOptions extends TimeChartOptions {
  /** How far to forecast. Default 12. */
  readonly steps?: number;
  /** The covariates' future values. Default: the rows that followed the data. */
  readonly covariates?: Table;
  /** A forecast that the fit has already made, in place of `steps` and `covariates`. */
  readonly forecast?: CommonForecast;
  /** How many of the latest times to show before it. Default: 150, or 6 for each step if that is more. */
  readonly history?: number;
}

function forecastFor(
  fit: AutoFit,
  { steps, covariates, forecast }: PlotAutoForecastOptions,
): CommonForecast {
  if (forecast == null) return fit.forecast(steps ?? 12, { covariates });
  if (steps != null || covariates != null)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'Give forecast, or else steps and covariates, but not both.',
    );
  const given: unknown = forecast;
  if (!isRecord(given) || !given.distributions || forecast.data[0]?.time !== fit.length)
    throw invalidArgument('forecast', "what this fit's forecast method gave", given);
  return forecast;
}

/**
 * Draws the latest values with their outliers and level shifts, and then the forecast as a fan of
 * 50%, 80% and 95% intervals.
 *
 * @param fit - The result of `autoModel`.
 * @param options - How far to forecast, any future covariates, and how the chart looks.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { autoModel } from 'undula/forecast';
 * import { plotAutoForecast } from 'undula/plot';
 *
 * const fit = autoModel(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
 * const svg = plotAutoForecast(fit, { steps: 24 }).toSVG();
 * ```
 */
export function plotAutoForecast(fit: AutoFit, options: PlotAutoForecastOptions = {}): Chart {
  checkChart('plotAutoForecast', [fit, 'candidates', AUTO_FIT], options, [
    'steps',
    'covariates',
    'forecast',
    'history',
    'times',
  ]);
  const scale = timeScale({ times: options.times ?? fit.axis });
  const forecast = forecastFor(fit, options);
  const steps = forecast.data.length;
  const [fan] = forecastFans(fit, forecast, {
    history: options.history ?? Math.max(150, 6 * steps),
  });
  const { outliers, shifts } = fit.summary();
  const pointsAt = (times: readonly number[]) =>
    fan.past
      .filter(({ time }) => times.includes(time))
      .map(({ time, observation }) => ({ x: scale.at(time), y: observation ?? NaN }));
  const marks: Layer[] = [
    { kind: 'marks', points: pointsAt(outliers), colour: GREEN, label: 'outlier' },
    { kind: 'rules', points: pointsAt(shifts), colour: GREEN, label: 'level shift', dashed: true },
  ];
  return makeChart(
    `Forecast ${counted(steps, 'step')} ahead`,
    [forecastPanel(fan, scale, { marks })],
    options,
  );
}
