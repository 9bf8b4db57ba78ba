import { observed } from '@undula/linalg-core/internal/statistics';
import { median } from '../signal/quantile.js';

/** Enough neighbours on each side to span a breath, and to outvote an early beat with its pause. */
const REACH = 5;

/** How far each NN interval is from the median of those around it, as a share of that. It is NaN where there is none. */
export function measureDepartures(NN: Float64Array): Float64Array {
  const normal = observed(NN);
  let k = -1;
  return NN.map((value) => {
    if (Number.isNaN(value)) return NaN;
    k++;
    return Math.abs(value / median(normal.subarray(Math.max(0, k - REACH), k + REACH + 1)) - 1);
  });
}
