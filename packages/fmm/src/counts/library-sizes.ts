import { range } from '@undula/linalg-core/internal/arrays';
import {
  mean,
  meanObserved,
  observed,
  sortedQuantile,
  sum,
  variance,
} from '@undula/linalg-core/internal/statistics';

/** Half a read makes the logarithm of a Poisson count unbiased, to first order, at any depth. */
const HALF_READ = 0.5;
/** How often the steady genes are chosen again. */
const ROUNDS = 3;

export const median = (values: Float64Array): number =>
  sortedQuantile(observed(values).toSorted(), 0.5);

/** A gene's counts as log2 counts per million. A sample of unknown size is a gap. */
export function toLogCpm(counts: Float64Array, sizes: ArrayLike<number>): Float64Array {
  return counts.map((count, j) => Math.log2((1e6 * (count + HALF_READ)) / sizes[j]));
}

/** The count that a value in log2 counts per million stands for, in a library of this size. */
export const toCount = (logCpm: number, size: number): number => (2 ** logCpm * size) / 1e6;

/**
 * Each sample's effective number of reads, or NaN if it has none. The totals would not do, since a
 * few abundant genes move them. The sizes follow the median ratio of a gene to its own mean, among
 * the steadier half of the genes, so that many genes that peak together do not move them either.
 */
export function estimateLibrarySizes(genes: readonly Float64Array[]): Float64Array {
  const samples = range(genes[0].length);
  const totals = samples.map((j) => sum(genes.map((gene) => gene[j] || 0)));
  const depth = Math.exp(mean(totals.filter((total) => total > 0).map(Math.log)));
  let sizes: Float64Array = Float64Array.from(totals, (total) => total || NaN);
  for (let round = 0; round <= ROUNDS; round++) {
    const logs = genes.map((gene) => toLogCpm(gene, sizes));
    const steady = round === 0 ? logs : steadierHalf(logs);
    const centres = steady.map(meanObserved);
    const shifts = sizes.map((_, j) =>
      median(Float64Array.from(steady, (gene, i) => gene[j] - centres[i])),
    );
    sizes = sizes.map((size, j) => size * 2 ** shifts[j]);
  }
  const scale = depth / Math.exp(meanObserved(sizes.map(Math.log)));
  return sizes.map((size) => size * scale);
}

function steadierHalf(logs: readonly Float64Array[]): Float64Array[] {
  const spreads = Float64Array.from(logs, (gene) => variance(observed(gene)));
  const middle = median(spreads);
  return logs.filter((_, i) => !(spreads[i] > middle));
}
