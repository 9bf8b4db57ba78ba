// AssemblyScript: the SIMD twins of src/kernels. Arguments in capitals are byte addresses of
// row-major matrices of doubles. scripts/build-wasm.js compiles this file.

export { carryChange } from './carry-change';
export { multiplyTransposed, sandwich } from './products';
export { smoothRun } from './smooth-run';
export { solveTransposed } from './solve';
