/**
 * Warped dynamic linear models: Bayesian inference and forecasts for series of counts.
 *
 * @module warpdlm
 */
export type { Diagnostic } from './diagnostics/diagnose.js';
export type { BySeries } from './inputs/by-series.js';
export type { JointWarpOptions } from './inputs/joint-options.js';
export type { Season, VariancePrior, VariancePriors, WarpOptions } from './inputs/options.js';
export { jointWarpDLM } from './joint-warp-dlm.js';
export type { WarpBacktest } from './results/backtest.js';
export type { Correlation } from './results/correlations.js';
export type { JointWarpFit } from './results/joint-fit.js';
export type { CountDistribution } from './results/count-mixture.js';
export type { WarpFit } from './results/warp-fit.js';
export type { ForecastOptions, WarpForecast, WarpRow } from './results/forecast.js';
export type { LatentModel } from './results/latent-model.js';
export type { JointWarpSummary, ParameterSummary, WarpSummary } from './results/summary.js';
export type { TransformationName } from './transformations/transformation.js';
export { warpDLM } from './warp-dlm.js';
export type { BandOptions, LevelRow } from './results/bands.js';
export type { UpdateOptions } from './results/update.js';
export { fromJSON } from './from-json.js';

export type { PathOptions } from './results/forecast-paths.js';
