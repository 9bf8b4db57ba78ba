import type { Estimate } from '@undula/linalg-core';

/**
 * One estimate from the candidates'. Each side of its interval has the mixture's spread: the candidates'
 * own, and their disagreement, which reaches `reach` standard deviations. Like the mixture's
 * quantile, an end lies within the candidates' ends.
 */
export function mix(
  estimates: readonly Estimate[],
  weights: readonly number[],
  reach: number,
): Estimate {
  let [centre, below, above, least, most] = [0, 0, 0, Infinity, -Infinity];
  for (let k = 0; k < weights.length; k++) centre += weights[k] * estimates[k].estimate;
  for (let k = 0; k < weights.length; k++) {
    const { estimate, lower, upper } = estimates[k];
    const apart = (reach * (estimate - centre)) ** 2;
    below += weights[k] * ((estimate - lower) ** 2 + apart);
    above += weights[k] * ((upper - estimate) ** 2 + apart);
    least = Math.min(least, lower);
    most = Math.max(most, upper);
  }
  return {
    estimate: centre,
    lower: Math.min(centre, Math.max(least, centre - Math.sqrt(below))),
    upper: Math.max(centre, Math.min(most, centre + Math.sqrt(above))),
  };
}
