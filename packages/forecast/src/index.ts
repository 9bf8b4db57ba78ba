/**
 * Automatic forecasts of any series, from an average of dynamic models.
 *
 * @module forecast
 */
export type { AutoFit, UpdateOptions } from './fit/auto-fit.js';
export { autoModel } from './fit/auto-model.js';
export { autoModels } from './fit/auto-models.js';
export { fromJSON } from './fit/from-json.js';
export type { AutoResult, ManySeries } from './fit/table.js';
export { useHolidays } from '@undula/calendar';
export type { AutoModelsOptions, AutoOptions, Holidays } from './inputs/options.js';
export type { AutoBacktest } from './results/backtest.js';
export type { Candidate, CandidateOptions } from './results/candidates.js';
export type { Components, ComponentsOptions, ForecastPaths } from '@undula/linalg-core';
export type { Forecast, ForecastOptions } from './results/forecast.js';
export type { PathOptions } from './results/paths.js';
export type { AutoSummary } from './results/summary.js';
