// Series that are made of a series' own earlier values. Before its start, its first value stands in.
import { allocate } from '@undula/linalg-core/internal/arrays';
import { observed, sortedQuantile } from '@undula/linalg-core/internal/statistics';

export function lagged(values: Float64Array, lag: number): Float64Array {
  const earlier = new Float64Array(values.length).fill(values[0], 0, lag);
  earlier.set(values.subarray(0, values.length - lag), lag);
  return earlier;
}

/** The mean of up to `count` values that lie `stride` apart, and end at each index. */
export function movingMean(values: Float64Array, count: number, stride = 1): Float64Array {
  const [sums, means] = allocate(values.length, values.length);
  for (let i = 0; i < values.length; i++) {
    sums[i] = values[i] + (i < stride ? 0 : sums[i - stride]);
    const before = i - count * stride;
    means[i] =
      before < 0 ? sums[i] / (Math.floor(i / stride) + 1) : (sums[i] - sums[before]) / count;
  }
  return means;
}

/** The median of the same values. */
export function movingMedian(values: Float64Array, count: number, stride: number): Float64Array {
  const sorted = new Float64Array(count);
  return values.map((_, i) => {
    let size = 0;
    for (; size < count && size * stride <= i; size++) {
      const value = values[i - size * stride];
      let place = size;
      for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
      sorted[place] = value;
    }
    return (sorted[(size - 1) >> 1] + sorted[size >> 1]) / 2;
  });
}

/** The values with each gap filled from the first of these lags that reaches a value, or else with `usual`. */
export function fillFromLags(
  values: Float64Array,
  lags: readonly number[],
  usual: number,
): Float64Array {
  const filled = values.slice();
  for (let i = 0; i < filled.length; i++)
    if (Number.isNaN(filled[i])) {
      const lag = lags.find((each) => each <= i);
      filled[i] = lag ? filled[i - lag] : usual;
    }
  return filled;
}

/** The quantiles of up to 2,000 values, spread through a series. */
export function sampleQuantiles(values: Float64Array): (p: number) => number {
  const seen = observed(values);
  const size = Math.min(seen.length, 2003);
  const sorted = new Float64Array(size)
    .map((_, i) => seen[Math.floor((i * seen.length) / size)])
    .sort();
  return (p) => sortedQuantile(sorted, p);
}
