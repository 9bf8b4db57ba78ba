// The steps of a fit and of a search, which `parallel` runs on different threads. Not public API.
export { FIT_OPTIONS, runProblem } from './fit/fit-model.js';
export { formulaProblem } from './formula/formula-problem.js';
export { FORMULA_OPTIONS } from './formula/options.js';
export { assemble, type Problem } from './model/assemble.js';
export { DGLMFit } from './fit/dglm-fit.js';
export {
  failedRow,
  finishSearch,
  planSearch,
  scorePoint,
  type SearchPlan,
} from './selection/search-model.js';
export type { Moments } from './filter/moments.js';
export type { FitRecord } from './results/record.js';
export { FAMILIES, FAMILY_OPTIONS, familyNamed } from './families/registry.js';
// The shortcuts, which the tests turn off to compare.
export { LoneOutcome } from './filter/lone-outcome.js';
export { PairedTransition } from './filter/paired-transition.js';
export { SteadyState } from './filter/steady-state.js';
