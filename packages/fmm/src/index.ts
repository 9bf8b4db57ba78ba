/**
 * Frequency Modulated Möbius models: a rhythmic signal as a sum of a few skewed, peaked waves.
 *
 * @module fmm
 */
export { fitFMM } from './fit-fmm.js';
export { type GeneratedFMM, generateFMM, type GenerateOptions } from './generate-fmm.js';
export type { ClockOptions } from './inputs/clock.js';
export type { FitOptions, SearchOptions } from './inputs/options.js';
export type { FMMFit } from './results/fmm-fit.js';
export type { Peaks } from './results/peaks.js';
export type { FMMSummary, WaveSummary } from './results/summary.js';
export { alwaysFalse, r2Stop, type StopFunction } from './stop-functions.js';
