// The steps of a fit, which `parallel` runs on different threads. Not public API.
export { type Plan, planFit, planJointFit } from './inputs/plan.js';
export { assemble, runPlan } from './results/assemble.js';
export { JointWarpFit } from './results/joint-fit.js';
export { WarpFit } from './results/warp-fit.js';
export { countIterations, runChain } from './sampler/run-chain.js';
export type { FitRecord } from './results/record.js';
export type { Draws } from './sampler/run-chain.js';
