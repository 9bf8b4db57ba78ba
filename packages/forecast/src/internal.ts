// The steps of fitting a table, which `parallel` runs on different threads. Not public API.
export { AutoFit } from './fit/auto-fit.js';
export { learnSharedPriors, readProblems, finishFit, sampleForPriors } from './fit/table.js';
export type { Problem } from './inputs/problem.js';
export { inspect, type Inspection } from './inspect/inspect.js';
