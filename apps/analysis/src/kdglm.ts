export { listFormulaNames } from './models/kdglm/columns.js';
export type { KdglmFlags } from './models/kdglm/flags.js';
export { kdglmModel } from './models/kdglm/model.js';
