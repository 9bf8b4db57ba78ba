// The matrices that wrap flat arrays. They load ml-matrix. For the sibling packages: not public API.
export * from '../matrices/from-columns.js';
export * from '../matrices/matrix-series.js';
export * from '../matrices/matrix-view.js';
