export const LOG_TWO_PI = Math.log(2 * Math.PI);

/** log(1 + eˣ), without overflow. */
export function log1pExp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** log(1 − eˣ) for x ≤ 0, accurate at both ends. */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(Math.min(x, 0))) : Math.log1p(-Math.exp(x));
}

/** 1/(1 + e⁻ˣ), the probability whose log odds are x. */
export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}
