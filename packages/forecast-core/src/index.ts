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
export {
  forecastLeadTime,
  type LeadTimeForecast,
  type LeadTimeOptions,
} from './lead-times/forecast-lead-time.js';
export type { LeadTimeRow } from './lead-times/lead-time-row.js';
export type { LeadTime } from './lead-times/periods.js';
export type { Forecaster } from '@undula/linalg-core';
