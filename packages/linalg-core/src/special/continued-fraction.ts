/** Lentz's method stops when a term changes the value by less than this share. */
export const CONVERGED = 4e-16;

/** At its centre a distribution needs about √shape terms, so this serves shapes up to 1e13. */
export const MOST_TERMS = 1e6;

/** Keeps a denominator of Lentz's method away from zero. */
export function nonZero(x: number): number {
  return x === 0 ? 1e-300 : x;
}
