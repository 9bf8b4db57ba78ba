// Rules of numerical integration. For the sibling packages: not public API.
export * from '../integration/gauss-rules.js';
export * from '../integration/trapezoid-mean.js';
export * from '../integration/hermite-posterior.js';
