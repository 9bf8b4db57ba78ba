import type { Notice } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { NegativeBinomial, Poisson } from '@undula/linalg-core/internal/distributions';
import { warning } from '@undula/linalg-core/internal/notices';
import { normalQuantile, normalQuantileOfLog } from '@undula/linalg-core/internal/special';
import { lastAtMost, mean, variance } from '@undula/linalg-core/internal/statistics';
import type { Knots } from './transformation.js';

/** Φ⁻¹(F(count)) for some distribution function F. */
type NormalScore = (count: number) => number;

function ranked(sorted: Float64Array): NormalScore {
  return (count) => normalQuantile((lastAtMost(sorted, count) + 1) / (sorted.length + 1));
}

/** Works from the log of the smaller tail, so that counts far from the mean keep their knots. */
function parametric(distribution: Poisson | NegativeBinomial): NormalScore {
  return (count) => {
    const logCdf = distribution.logCdf(count);
    return logCdf < -Math.LN2
      ? normalQuantileOfLog(logCdf)
      : -normalQuantileOfLog(distribution.logSurvival(count));
  };
}

function matchedNegativeBinomial(counts: Float64Array, notices: Notice[]): NegativeBinomial {
  const centre = mean(counts);
  let dispersion = variance(counts) / centre;
  if (!(dispersion > 1)) {
    notices.push(
      warning(
        'UNSUITED_TRANSFORMATION',
        "The counts' variance is not above their mean, which 'neg-bin' needs, so it uses 1.21 × the mean.",
        {
          remedy: {
            option: 'transformation',
            choices: ['pois', 'np'],
            when: 'To suit them better',
          },
        },
      ),
    );
    dispersion = 1.21;
  }
  return new NegativeBinomial(centre / (dispersion - 1), Math.log(dispersion - 1));
}

/** Knots on both sides of each count that was seen. Each run of unseen counts weighs half an observation. */
function heapKnots(sorted: Float64Array): Knots {
  const [counts, below]: number[][] = [[], []];
  let total = 0;
  for (let i = 0, next = 0; i < sorted.length;) {
    const [count, end] = [sorted[i], lastAtMost(sorted, sorted[i]) + 1];
    if (count > next) {
      counts.push(count);
      below.push((total += 0.5));
    }
    counts.push((next = count + 1));
    below.push((total += end - i));
    i = end;
  }
  return {
    counts: Float64Array.from(counts),
    values: Float64Array.from(below, (weight) => normalQuantile(weight / (total + 0.5))),
  };
}

/** Whether the largest count is so far above the next that nothing between them is likely. */
export const isLone = (largest: number, next: number): boolean => largest > 10 * (next + 1);

/**
 * The spline would spread the next largest count's probability all the way up to a lone one, and
 * give the lone one that of all unseen counts too. Knots keep both near the other counts, which
 * leaves the lone one a chance of 1/(n + 1).
 */
function withLoneCountApart({ counts, values }: Knots, n: number): Knots {
  const last = counts.length - 1;
  if (last < 2 || !isLone(counts[last], counts[last - 1])) return { counts, values };
  const [above, top] = [counts[last - 1] + 1, normalQuantile(n / (n + 1))];
  const knots = [
    [above, values[last]],
    [above + Math.ceil(Math.sqrt(above)), values[last] + 0.9 * (top - values[last])],
    [counts[last], top],
  ];
  return {
    counts: concatenate([counts.subarray(0, last), knots.map(([count]) => count)]),
    values: concatenate([values.subarray(0, last), knots.map(([, value]) => value)]),
  };
}

/** The knots (j, Φ⁻¹(F(j − 1))) at each distinct count j above 0, where that is finite. */
export function fitKnots(
  name: 'np' | 'pois' | 'neg-bin' | 'empirical',
  observed: Float64Array,
  notices: Notice[],
): Knots {
  const sorted = observed.toSorted();
  if (name === 'empirical') return heapKnots(sorted);
  const distinct = sorted.filter((count, i) => count > 0 && count !== sorted[i - 1]);
  if (distinct.length < 2) return { counts: new Float64Array(), values: new Float64Array() };
  const score =
    name === 'np'
      ? ranked(sorted)
      : parametric(
          name === 'pois' ? new Poisson(mean(sorted)) : matchedNegativeBinomial(sorted, notices),
        );
  const values = distinct.map((count) => score(count - 1));
  const finite = (_: number, i: number) => Number.isFinite(values[i]);
  const knots = { counts: distinct.filter(finite), values: values.filter(finite) };
  return name === 'np' ? withLoneCountApart(knots, sorted.length) : knots;
}
