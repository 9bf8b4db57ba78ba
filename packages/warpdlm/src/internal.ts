// The steps of a fit, which `parallel` runs on different threads. Not public API.
export { type Plan, planFit } from './inputs/plan.js';
export { assemble } from './results/assemble.js';
export { WarpFit } from './results/warp-fit.js';
export { iterationsOf, runChain } from './sampler/run-chain.js';
export { recordWarp } from './warp-dlm.js';
export type { FitRecord } from './results/record.js';
export type { Draws } from './sampler/run-chain.js';
