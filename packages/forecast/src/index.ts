/**
 * Automatic forecasts of any series, from an average of dynamic models.
 *
 * @module forecast
 */
export type { AutoFit, RefitOption, UpdateOptions } from './fit/auto-fit.js';
export { autoModel } from './fit/auto-model.js';
export { autoModels } from './fit/auto-models.js';
export { autoHierarchy } from './hierarchy/auto-hierarchy.js';
export type { Covariates } from './hierarchy/drivers.js';
export type { HierarchyOptions } from './hierarchy/fit-tree.js';
export type {
  HierarchyForecast,
  HierarchyForecastOptions,
  NodeForecast,
} from './hierarchy/forecast-tree.js';
export { fromJSON, hierarchyFromJSON } from './hierarchy/from-json.js';
export type { Hierarchy, HierarchyUpdateOptions, NodeFit } from './hierarchy/hierarchy.js';
export type { Labels } from './hierarchy/labels.js';
export type { Level } from './hierarchy/levels.js';
export type { HierarchyNode } from './hierarchy/structure.js';
export { learnPrior } from './fit/learn-prior.js';
export type { SavedPrior } from './fit/saved-prior.js';
export type { AutoResult, ManySeries } from './fit/table.js';
export { useHolidays } from '@undula/calendar';
export type { AutoModelsOptions, AutoOptions, Holidays } from './inputs/options.js';
export type { AutoBacktest } from './results/backtest.js';
export type { Candidate, CandidateOptions } from './results/candidates.js';
export type { Components, ComponentsOptions, ForecastPaths } from '@undula/linalg-core';
export type { Forecast, ForecastOptions } from './results/forecast.js';
export type { PathOptions } from './results/paths.js';
export type { AutoSummary } from './results/summary.js';
export { estimateEffect } from './effects/estimate-effect.js';
export type {
  Effect,
  EffectControl,
  EffectInterval,
  EffectStep,
  PlaceboTest,
} from './effects/effect.js';
export type { EffectOptions } from './effects/options.js';

export type { AlarmKind, Expectation } from './monitor/detector.js';
export type { Incident } from './monitor/incidents.js';
export { monitor } from './monitor/monitor.js';
export type { MonitorOptions } from './monitor/options.js';
export { type Monitor, monitorFromJSON, type Reading } from './monitor/watcher.js';
