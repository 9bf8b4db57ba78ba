/**
 * R's formulas and expressions: from text to terms, values and model matrices.
 *
 * @module formula-parser
 */
export { evaluate } from './expressions/evaluate.js';
export { type ModelMatrix, modelMatrix } from './matrix/model-matrix.js';
export { type ParsedFormula, parseFormula } from './terms/parse-formula.js';
