// What the models that forecast are built from. Not public API.
export { summarizeBacktest } from './backtest/backtest-summary.js';
export { describeComponents } from './components/describe-components.js';
export { allComponents } from './components/all-components.js';
export {
  weightedSum,
  weightedVariance,
  around,
  criticalValue,
  through,
  toBand,
} from './components/estimates.js';
export { backtest, BACKTEST_OPTIONS, type RollingForecaster } from './backtest/backtest.js';
export { forecastDistribution } from './predictions/forecast-distribution.js';
export { predictionRow } from './predictions/prediction-row.js';
export { covariateScale } from './components/covariate-scale.js';
export {
  inDataUnits,
  type LatentPresent,
  presentInDataUnits,
  type LatentComponents,
  periodName,
  printedComponents,
} from './components/in-data-units.js';
export { readComponentsOptions } from './components/read-options.js';
export {
  type SeasonWeights,
  type SeparateSeason,
  separateSeasons,
  lastCycle,
  phaseInCycle,
} from './components/separate-seasons.js';
export { seasonNameOn } from './components/label-components.js';
export { errorRatio, naiveError } from './backtest/naive-error.js';
export { causeText, changeText } from './components/sentences.js';
export { checkPathCount, checkSteps } from './predictions/check-steps.js';
export { collectPaths } from './paths/collect-paths.js';
export { type ForecastFan, forecastFans } from './output/forecast-fan.js';
export { labelRows } from './output/forecast-rows.js';
export {
  formatTotals,
  totalRows,
  totalsHeading,
  withDifferences,
} from './output/scenario-totals.js';
export { Power } from './predictions/power.js';
export { PowerT, type Support } from './predictions/power-t.js';
export { type Predict, rollOneSeries } from './backtest/rolling-forecaster.js';
export { naiveForecaster } from './backtest/naive-forecaster.js';

export { Bounded } from './predictions/bounded.js';
export { Either } from './predictions/either.js';
export { describeNaive, type OneStep, RECORD_LENGTH, selfCheck } from './checks/self-check.js';
export { describeLeadTime } from './lead-times/describe-lead-time.js';
export { LEAD_TIME_CODES } from './lead-times/lead-time-notices.js';
export { countLeadSteps } from './lead-times/periods.js';
