/**
 * Charts of the models' results, as elements for a page or as standalone SVG text.
 *
 * @module plot
 */
export type { Chart, ElementOptions } from './chart.js';
export { plotECG, type PlotECGOptions } from './ecg/plot-ecg.js';
export { plotIntervals } from './ecg/plot-intervals.js';
export { plotMedianBeat, type PlotMedianBeatOptions } from './ecg/plot-median-beat.js';
export { plotTachogram } from './ecg/plot-tachogram.js';
export { plotActogram } from './fmm/plot-actogram.js';
export { plotChannels } from './fmm/plot-channels.js';
export { plotComparison } from './fmm/plot-comparison.js';
export { plotFMM, type PlotFMMOptions } from './fmm/plot-fmm.js';
export { plotPeakTimes } from './fmm/plot-peak-times.js';
export { plotScreen, type PlotScreenOptions } from './fmm/plot-screen.js';
export { plotWaves } from './fmm/plot-waves.js';
export { plotAutoForecast, type PlotAutoForecastOptions } from './forecast/plot-auto-forecast.js';
export { plotEffect, type PlotEffectOptions } from './forecast/plot-effect.js';
export { plotScenarios, type PlotScenariosOptions } from './forecast/plot-scenarios.js';
export { plotComponents, type PlotComponentsOptions } from './components/plot-components.js';
export { plotCalibration } from './kdglm/plot-calibration.js';
export { plotForecast, type PlotForecastOptions } from './kdglm/plot-forecast.js';
export { plotHarmonics } from './kdglm/plot-harmonics.js';
export { plotRegions, type PlotRegionsOptions } from './kdglm/plot-regions.js';
export type { PlotPredictionsOptions } from './kdglm/past-predictions.js';
export { plotPredictions } from './kdglm/plot-predictions.js';
export { plotSearch, type PlotSearchOptions } from './kdglm/plot-search.js';
export { plotPredictors, plotStates, type PlotStatesOptions } from './kdglm/plot-states.js';
export type { ChartOptions, TimeChartOptions } from './options.js';
export { plotCorrelations } from './warpdlm/plot-correlations.js';
export type { FutureOptions } from './warpdlm/list-series.js';
export { plotCounts, type PlotCountsOptions } from './warpdlm/plot-counts.js';
export { plotFan, type PlotFanOptions } from './warpdlm/plot-fan.js';
export { plotProbabilities, type PlotProbabilitiesOptions } from './warpdlm/plot-probabilities.js';
export { plotTraces } from './warpdlm/plot-traces.js';
export { plotTransformation } from './warpdlm/plot-transformation.js';

export { plotAlarms } from './forecast/plot-alarms.js';
