// What the apps need to show every chart of a fit, and to draw one that a worker has described. Not public API.
export * from './chart.js';
export * from './figure.js';
export * from './overview.js';
export { ecgOverview } from './ecg/ecg-overview.js';
export { plotTachogram } from './ecg/plot-tachogram.js';
export { escapeMarkup } from './drawing/serialize.js';
export { plotComparison } from './fmm/plot-comparison.js';
export { plotActogram } from './fmm/plot-actogram.js';
export { plotPeakTimes } from './fmm/plot-peak-times.js';
export { plotScreen } from './fmm/plot-screen.js';
export { plotAlarms } from './forecast/plot-alarms.js';
export { plotNodes } from './forecast/plot-nodes.js';
export { plotEffect } from './forecast/plot-effect.js';
export { plotScenarios } from './forecast/plot-scenarios.js';
export { plotCalibration } from './kdglm/plot-calibration.js';
export { plotSearch } from './kdglm/plot-search.js';
