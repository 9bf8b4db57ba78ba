// The charts that the apps show for a fit, the most telling one first. Each is drawn only when asked for.
import type { FMMFit, MultichannelFit } from '@undula/fmm';
import type { AutoFit } from '@undula/forecast';
import type { DGLMFit } from '@undula/kdglm';
import type { CommonForecast, Table } from '@undula/linalg-core';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from './chart.js';
import { plotComponents } from './components/plot-components.js';
import { plotChannels } from './fmm/plot-channels.js';
import { plotFMM } from './fmm/plot-fmm.js';
import { plotWaves } from './fmm/plot-waves.js';
import { plotAutoForecast } from './forecast/plot-auto-forecast.js';
import { plotForecast } from './kdglm/plot-forecast.js';
import { plotHarmonics } from './kdglm/plot-harmonics.js';
import { plotPredictions } from './kdglm/plot-predictions.js';
import { plotStates } from './kdglm/plot-states.js';
import type { TimeChartOptions } from './options.js';
import { plotCorrelations } from './warpdlm/plot-correlations.js';
import { plotCounts } from './warpdlm/plot-counts.js';
import { plotFan } from './warpdlm/plot-fan.js';
import { plotProbabilities } from './warpdlm/plot-probabilities.js';
import { plotTraces } from './warpdlm/plot-traces.js';
import { plotTransformation } from './warpdlm/plot-transformation.js';
import type { FutureOptions } from './warpdlm/list-series.js';

export interface Setting extends Pick<TimeChartOptions, 'times' | 'xLabel' | 'yLabel'> {
  /** How far to forecast, if at all; and the table of future values. */
  readonly steps?: number;
  readonly future?: Table;
  readonly predCred?: number;
}

export type Overview = (() => Chart)[];

export function fmmOverview(
  fit: FMMFit | MultichannelFit,
  {
    times,
    xLabel,
    yLabel,
    band,
    cycleLabel,
  }: Setting & { readonly band?: boolean; readonly cycleLabel?: string },
): Overview {
  if ('channels' in fit) return [() => plotChannels(fit)];
  const [first, last] = extent(fit.timePoints);
  const several =
    fit.nPeriods > 1 || last - first > fit.period || Object.keys(fit.coefficients).length > 0;
  return [
    () => plotFMM(fit, { xLabel: cycleLabel, yLabel, band }),
    ...(fit.A.length > 1 ? [() => plotWaves(fit, { xLabel: cycleLabel, yLabel })] : []),
    ...(several
      ? [
          () =>
            plotFMM(fit, {
              alongPeriods: true,
              band,
              times,
              xLabel,
              yLabel,
              title: 'The fit along all periods',
            }),
        ]
      : []),
  ];
}

/** A `forecast` that is ready is drawn as it is. With neither that nor `steps`, there are only the components, which a series with no values lacks. */
export function forecastOverview(
  fit: AutoFit,
  {
    times,
    xLabel,
    yLabel,
    steps,
    future,
    forecast,
    predCred,
  }: Setting & { forecast?: CommonForecast } = {},
): Overview {
  const along = { times, xLabel, yLabel };
  const ahead = forecast ? { forecast } : { steps, covariates: future };
  return [
    ...(forecast || steps ? [() => plotAutoForecast(fit, { ...along, ...ahead })] : []),
    ...(fit.data.every(Number.isNaN) ? [] : [() => plotComponents(fit, { ...along, predCred })]),
  ];
}

export function kdglmOverview(
  fit: DGLMFit,
  { times, xLabel, steps, future, predCred }: Setting,
): Overview {
  const along = { times, xLabel, predCred };
  return [
    () =>
      steps ? plotForecast(fit, { ...along, steps, newData: future }) : plotPredictions(fit, along),
    () => plotComponents(fit, along),
  ];
}

/** For a fit that has harmonics. */
export function kdglmHarmonics(fit: DGLMFit, { times, xLabel, predCred }: Setting): Overview {
  return [() => plotHarmonics(fit, { times, xLabel, predCred })];
}

/** The raw states, for those who ask. */
export function kdglmStates(fit: DGLMFit, { times, xLabel, predCred }: Setting): Overview {
  return [() => plotStates(fit, { times, xLabel, predCred })];
}

export function warpOverview(
  fit: WarpFit | JointWarpFit,
  {
    times,
    xLabel,
    yLabel,
    steps,
    future: covariates,
    exposure,
    predCred,
  }: Setting & Pick<FutureOptions, 'exposure'>,
): Overview {
  const along = { times, xLabel, yLabel };
  const ahead = steps
    ? [
        () => plotFan(fit, { ...along, steps, covariates, exposure }),
        () => plotProbabilities(fit, { covariates, exposure }),
      ]
    : [];
  return [
    ...ahead.slice(0, 1),
    ...(steps ? [] : [() => plotCounts(fit, { ...along, predCred })]),
    () => plotComponents(fit, { ...along, predCred }),
    ...('names' in fit ? [() => plotCorrelations(fit)] : []),
    ...ahead.slice(1),
  ];
}

/** The chains and the transformation, for those who ask. */
export function warpChecks(fit: WarpFit | JointWarpFit): Overview {
  return [() => plotTraces(fit), () => plotTransformation(fit)];
}
