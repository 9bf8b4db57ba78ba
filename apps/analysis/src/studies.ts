export { answerComparison } from './studies/answer-comparison.js';
export { answerCosinor } from './studies/answer-cosinor.js';
export { answerPeriodogram, type PeriodogramFlags } from './studies/answer-periodogram.js';
export { answerPopulation } from './studies/answer-population.js';
export type { CompareFlags } from './studies/compare-rows.js';
