/**
 * From an electrocardiogram to its beats, named waves and intervals. For research: it is not a
 * medical device.
 *
 * @module ecg
 */
export { delineateECG } from './delineate-ecg.js';
export { fromJSON } from './from-json.js';
export type { StoredLead } from './inputs/lead.js';
export type { ECGOptions, ECGSignal } from './inputs/recording.js';
export type { BeatKind } from './kinds/kind.js';
export type { Beat, BeatModel, ECGWave, Intervals, MedianBeat } from './results/beat.js';
export type { Delineation } from './results/delineation.js';
export type { EctopicCounts, RhythmCounts } from './results/events.js';
export type { BeatRow } from './results/rows.js';
export type { ECGSummary, IntervalSummary } from './results/summary.js';
export type { BeatFlag, UnreadSpan } from './stretches/read-stretch.js';
export type { LeadWave } from './waves/fit-waves.js';
export type { ByWave } from './waves/marks.js';
export type { Variability, VariabilityOptions, VariabilityWindow } from './variability/assess.js';
export type { VariabilityMeasures } from './variability/measures.js';
export type { Tachogram } from './variability/tachogram.js';
export { variability } from './variability/variability.js';
