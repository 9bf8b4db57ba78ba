import type { Series, Table } from '@undula/linalg-core';
import type { BySeries, JointWarpFit, WarpFit, WarpForecast } from '@undula/warpdlm';

export const WARP_FIT = 'the result of warpDLM or jointWarpDLM';

/** What a chart of a forecast may be told of the future. */
export interface FutureOptions {
  /** The covariates' future values. Default: the fit's `futureCovariates`. */
  readonly covariates?: Table;
  /** The future exposure. Default: the fit's `futureExposure`. */
  readonly exposure?: BySeries<Series>;
}

/** Each series of a fit, with the title of its panel. One series needs none. */
export function listSeries(fit: WarpFit | JointWarpFit): { series: WarpFit; title?: string }[] {
  return 'names' in fit
    ? fit.names.map((name) => ({ series: fit.series(name), title: name }))
    : [{ series: fit }];
}

/** The forecast of each series of a fit. */
export function forecastEachSeries(
  fit: WarpFit | JointWarpFit,
  steps: number,
  { covariates, exposure }: FutureOptions,
): Pick<WarpForecast, 'data' | 'distributions'>[] {
  if (!('names' in fit)) return [fit.forecast(steps, { covariates, exposure: exposure as Series })];
  const { data, distributions } = fit.forecast(steps, { covariates, exposure });
  return fit.names.map((name) => ({
    data: data.filter(({ series }) => series === name),
    distributions: distributions.filter((_, i) => data[i].series === name),
  }));
}
