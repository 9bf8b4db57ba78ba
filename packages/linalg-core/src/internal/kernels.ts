// In-place linear algebra on flat arrays. For the sibling packages: not public API.
export * from '../kernels/carry-change.js';
export * from '../kernels/copy.js';
export * from '../kernels/envelope.js';
export * from '../kernels/ldl.js';
export * from '../kernels/products.js';
export * from '../kernels/smooth-run.js';
export { useSimd } from '../simd/simd.js';
