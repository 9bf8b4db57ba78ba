/** The weights of `listTerms` in the log odds that a beat is ventricular. `bench/ecg-kinds.js` fits them. */
export const WEIGHTS: readonly number[] = [-8.47, 0.67, 3.03, -3.53, -1.17, 3.38, -5.05, 1.85];
