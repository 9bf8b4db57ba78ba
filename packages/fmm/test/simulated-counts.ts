import { Random } from '@undula/linalg-core';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';

/** A cosine's amplitude in log2 units, and the hour of its peak. */
export type Cosine = readonly [number, number];

export interface CountStudy {
  readonly seed: number;
  readonly genes: number;
  /** The number of samples at each of six times, in each group. */
  readonly replicates: readonly number[];
  /** A gene's cosine in each group. */
  readonly rhythms?: (gene: number, random: Random) => readonly Cosine[];
  /** The standard deviation of each gene's batch effects, in log2 units. */
  readonly batchEffect?: number;
  /** How many times the usual dispersion a sample has. */
  readonly noisiness?: (sample: number) => number;
}

/** Negative binomial counts. The depths vary about tenfold, and both they and the batches follow the time of day. */
export function simulateCounts(study: CountStudy) {
  const { seed, genes, replicates, rhythms, batchEffect = 0, noisiness = () => 1 } = study;
  const random = new Random(seed);
  const samples = replicates.flatMap((each, group) =>
    Array.from({ length: 6 * each }, (_, j) => {
      const time = 4 * Math.floor(j / each);
      const depth = 2 ** (0.8 * random.normal() + (group ? -0.6 : 0.6) * Math.cos(time / 3.82));
      return { group, time, depth, batch: Number(j % 3 === 0 || (time >= 16 && j % 3 === 1)) };
    }),
  );
  const series = Array.from({ length: genes }, (_, gene) => {
    const level = Math.exp(5 + 1.8 * random.normal());
    const dispersion = (0.02 + 0.3 / Math.sqrt(level + 5)) * Math.exp(0.7 * random.normal());
    const shift = batchEffect * random.normal();
    const cosines = rhythms?.(gene, random);
    return samples.map(({ group, time, depth, batch }, j) => {
      const [amplitude, peak] = cosines?.[group] ?? [0, 0];
      const log2 = amplitude * Math.cos((Math.PI * (time - peak)) / 12) + shift * batch;
      const shape = 1 / (dispersion * noisiness(j));
      return drawPoisson(random, (level * depth * 2 ** log2 * drawGamma(random, shape)) / shape);
    });
  });
  return {
    series,
    clock: { timePoints: samples.map(({ time }) => time), period: 24 },
    groups: samples.map(({ group }) => 'ABC'[group]),
    covariates: { batch: samples.map(({ batch }) => `b${batch}`) },
    depths: samples.map(({ depth }) => depth),
  };
}
