// Checks of arguments, and the words of their errors. For the sibling packages: not public API.
export * from '../errors/describe.js';
export * from '../errors/did-you-mean.js';
export * from '../inputs/check-choice.js';
export * from '../inputs/check-number.js';
export * from '../inputs/check-options.js';
export * from '../inputs/check-type.js';
export * from '../inputs/read-covariates.js';
export * from '../inputs/to-columns.js';
export * from '../inputs/to-series.js';
export * from '../errors/attempt.js';

export * from '../errors/failure.js';
