/**
 * Frequency Modulated Möbius models: a rhythmic signal as a sum of a few skewed, peaked waves.
 *
 * @module fmm
 */
export type { CountOptions, WithLibraries } from './counts/read-counts.js';
export type { Actigraphy, ActigraphySummary, UnwornStretch } from './actigraphy/actigraphy.js';
export type { DayWindow } from './actigraphy/nonparametric.js';
export { type ActigraphyOptions, analyzeActigraphy } from './analyze-actigraphy.js';
export { fitFMM } from './fit-fmm.js';
export { fitMultichannelFMM } from './fit-multichannel-fmm.js';
export { type GeneratedFMM, generateFMM, type GenerateOptions } from './generate-fmm.js';
export { angularMean } from './helpers/angular-mean.js';
export { explainedVariance } from './helpers/explained-variance.js';
export { seqTimes } from './helpers/seq-times.js';
export type { Band } from './inference/band.js';
export type { Interval } from './inference/confidence-intervals.js';
export type { ByParameter } from './inference/standard-errors.js';
export type { WaveBounds } from './inputs/bounds.js';
export type { ClockOptions } from './inputs/clock.js';
export type { ManySeries } from './inputs/many-series.js';
export type {
  FitOptions,
  MultichannelOptions,
  Period,
  SearchOptions,
  WaveOptions,
} from './inputs/options.js';
export type { Cycle } from './results/cycle.js';
export type { FMMFit } from './results/fmm-fit.js';
export type { MultichannelFit, MultichannelSummary } from './results/multichannel-fit.js';
export type { Peaks } from './results/peaks.js';
export type { FMMSummary, WaveSummary } from './results/summary.js';
export { screenRhythms } from './screen-rhythms.js';
export type { RhythmScreen, ScreenSummary } from './screen/finish-screen.js';
export type { PeriodScreenOptions, ScreenOptions } from './screen/options.js';
export type { RhythmRow } from './screen/rows.js';
export type { WaveCount } from './search/choose-waves.js';
export { alwaysFalse, r2Stop, type StopFunction } from './stop-functions.js';
export { fromJSON } from './from-json.js';
export type { AdjustmentOptions } from './studies/adjustments.js';
export {
  type CompareManyOptions,
  compareManyRhythms,
  type ManyComparisons,
} from './genes/compare-many-rhythms.js';
export type { ComparisonRow, GroupPoint, RhythmKind } from './genes/rows.js';
export type { ManyComparisonsSummary } from './genes/summary.js';
export {
  type CompareOptions,
  compareRhythms,
  type GroupRhythm,
  type RhythmComparison,
} from './studies/compare-rhythms.js';
export type { Differences, GroupTests } from './studies/contrasts.js';
export { type Cosinor, type CosinorOptions, fitCosinor } from './studies/fit-cosinor.js';
export type { GroupOptions } from './studies/groups.js';
export type { Harmonics } from './studies/harmonic-design.js';
export type { Labels } from './studies/labels.js';
export type { StudyOptions } from './studies/observations.js';
export {
  type Periodogram,
  periodogram,
  type PeriodogramOptions,
  type PeriodogramPeak,
} from './studies/periodogram.js';
export {
  type PopulationOptions,
  type PopulationRhythm,
  populationRhythm,
} from './studies/population-rhythm.js';
export type { Rhythm, TestedInterval } from './studies/rhythm.js';
export type { SubjectRhythm } from './studies/subjects.js';
export type { StudyRow, StudySummary } from './studies/tables.js';
