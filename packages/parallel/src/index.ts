/**
 * Automatic forecasts, batches of series, search grids, rhythm screens, Markov chains and long
 * electrocardiograms on worker threads, in Node and the browser. Results do not depend on the number of workers.
 *
 * @module parallel
 */
export { autoModels } from './auto-models.js';
export { delineateECG } from './delineate-ecg.js';
export { type BatchOptions, type BatchResult, fitBatch } from './fit-batch.js';
export type { BlockJob, FitOf, FMMJob, FormulaJob, Job, MultichannelJob, WarpJob } from './jobs.js';
export { learnPrior } from './learn-prior.js';
export type { PoolOptions } from './with-pool.js';
export { screenRhythms } from './screen-rhythms.js';
export { searchModel } from './search-model.js';
export { jointWarpDLM, warpDLM } from './warp-dlm.js';
