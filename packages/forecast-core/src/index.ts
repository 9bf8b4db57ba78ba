/**
 * What works on any model that forecasts: backtests, totals, components and tables of results.
 *
 * @module forecast-core
 */
export { labelComponents } from './components/label-components.js';

export {
  compareForecasts,
  type CompareForecastsOptions,
  type ForecastComparison,
  type Scenario,
} from './output/compare-forecasts.js';
export type { ScenarioTotal } from './output/scenario-totals.js';
export {
  type ForecastRow,
  forecastRows,
  type ForecastRowsOptions,
} from './output/forecast-rows.js';
export type { Forecaster } from '@undula/linalg-core';
