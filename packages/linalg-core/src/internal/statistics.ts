// Statistics of a sample. For the sibling packages: not public API.
export * from '../statistics/last-at-most.js';
export * from '../statistics/moments.js';
export * from '../statistics/quantile.js';

export * from '../statistics/wild-values.js';
