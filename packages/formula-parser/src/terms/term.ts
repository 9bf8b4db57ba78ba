/** A term is the product of some variables, given by their ascending indices. */
export type Term = readonly number[];

export function product(terms: readonly Term[]): Term {
  return [...new Set(terms.flat())].sort((a, b) => a - b);
}

/** The terms in their order, each once. */
export function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((term) => [term.join(), term])).values()];
}

export function without(terms: readonly Term[], removed: readonly Term[]): Term[] {
  const keys = new Set(removed.map((term) => term.join()));
  return terms.filter((term) => !keys.has(term.join()));
}
