// Flat arrays. For the sibling packages: not public API.
export { allocate } from '../matrices/allocate.js';
export * from '../matrices/collect.js';
export * from '../matrices/concatenate.js';
export * from '../matrices/range.js';
export * from '../matrices/scratch.js';
