import { observed, sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Shocks } from '../filter/smoother.js';

/** Each shock's estimate over its standard error at V = 1; 0 where the series says nothing of it. */
export function standardized({ score, information }: Shocks): Float64Array {
  return score.map((value, t) => (information[t] > 1e-5 ? value / Math.sqrt(information[t]) : 0));
}

/** The standard deviation of normal values with the same 85% quantile of size: robust, yet wider where the tails are heavy. */
export function robustSpread(values: Float64Array): number {
  const sizes = observed(values.map((value) => Math.abs(value) || NaN)).sort();
  return sizes.length > 0 ? sortedQuantile(sizes, 0.85) / 1.44 : 0;
}
