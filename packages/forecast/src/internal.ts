// The steps of fitting a table, which `parallel` runs on different threads. Not public API.
export { AutoFit } from './fit/auto-fit.js';
export { checkPrior, savePrior } from './fit/saved-prior.js';
export {
  learnSharedPriors,
  readProblems,
  finishFit,
  sampleEvenly,
  sampleForPriors,
} from './fit/table.js';
export type { Problem } from './inputs/problem.js';
export { inspect, type Inspection } from './inspect/inspect.js';
