/**
 * What the Undula packages share with their users: the error class, the types of inputs and
 * results, and seeded random numbers.
 *
 * @module linalg-core
 */
export { type ErrorCode, UndulaError } from './errors/undula-error.js';
export type {
  Backtest,
  BacktestOptions,
  BacktestRow,
  BacktestScores,
  BacktestSummary,
  ForecastScores,
} from './contract/backtest.js';
export type { ClockChange } from './contract/clock-change.js';
export type {
  Band,
  Cause,
  Change,
  Components,
  ComponentsOptions,
  Effect,
  Estimate,
  Part,
  Phase,
  PresentComponents,
  SeasonCycle,
} from './contract/components.js';
export type { CommonForecast, ForecastDistribution, PredictionRow } from './contract/forecast.js';
export type { Series } from './inputs/to-series.js';
export type { Cell, Row, Table } from './inputs/to-columns.js';
export type { MatrixSeries } from './matrices/matrix-series.js';
export type { MatrixView } from './matrices/matrix-view.js';
export type { OnProgress, Progress } from './progress.js';
export { Random } from './random/random.js';
export type { Saved } from './saving/saved.js';

export type {
  Forecaster,
  ForecastPaths,
  ObservedSeries,
  PathSettings,
} from './contract/forecaster.js';
export type { Notice, Remedy, WithNotices } from './notices/notice.js';
