// What kdglm needs to give some terms a meaning of its own. Not public API.
export * from './expressions/evaluate-node.js';
export * from './expressions/match-arguments.js';
export * from './expressions/scope.js';
export * from './expressions/vector.js';
export * from './matrix/term-columns.js';
export * from './syntax/deparse.js';
export * from './syntax/error-at.js';
export * from './syntax/parse.js';
export * from './syntax/tree.js';
export * from './terms/expand-terms.js';
