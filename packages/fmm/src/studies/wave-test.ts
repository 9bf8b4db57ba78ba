import type { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { drawGamma } from '@undula/linalg-core/internal/random';
import { countPhases, TWO_PI } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import { inner, Regression } from '../model/least-squares.js';

const WIDTHS = [0.8, 0.5, 0.35, 0.25, 0.17, 0.12];

/** cos φ and sin φ of each wave of a grid, with none narrower than the times can resolve. */
function* waveColumns(angles: Float64Array): Generator<Float64Array[]> {
  const n = angles.length;
  const circle = Circle.of(angles);
  const phases = countPhases(angles);
  for (const omega of WIDTHS.filter((width, i) => i === 0 || width >= 3 / phases)) {
    const count = Math.ceil(4 / omega);
    for (let k = 0; k < count; k++) {
      const both = new Float64Array(2 * n);
      circle.phases((TWO_PI * k) / count, omega, both, 0);
      yield [both.subarray(0, n), both.subarray(n)];
    }
  }
}

/**
 * The p-value of "a cosine is enough", or null if the times cannot tell.
 *
 * At ω = 1 a wave is a cosine whatever its α, so no F distribution holds. The statistic is the
 * largest share of the cosinor's residuals that any wave explains beside it. Under a cosine with
 * normal noise those residuals point in a uniformly random direction, whatever the parameters,
 * so simulating that direction gives an exact p-value.
 */
export function waveTest(
  angles: Float64Array,
  y: Float64Array,
  cosinor: Regression,
  nsim: number,
  random: Random,
): number | null {
  // All the waves together span few dimensions beyond the cosinor's, so the work is done in those.
  const span = new Regression(cosinor.length);
  const { residuals } = cosinor.project(y);
  const pairs = Array.from(waveColumns(angles), (columns) =>
    columns.map((column) => {
      const beyond = cosinor.project(column).residuals;
      span.add(beyond);
      return span.project(beyond).coordinates;
    }),
  );
  const { rank } = span;
  if (rank === 0 || cosinor.degrees < 3) return null;
  const padded = (values: number[]) => Float64Array.from(range(rank), (i) => values.at(i) ?? 0);
  const planes = pairs.map((pair) => new Regression(rank, pair.map(padded)).directions);
  const bestShare = (coordinates: Float64Array, total: number) => {
    let best = 0;
    for (const plane of planes) {
      let squares = 0;
      for (const direction of plane) squares += inner(direction, coordinates) ** 2;
      best = Math.max(best, squares);
    }
    return best / total;
  };

  const total = inner(residuals, residuals);
  if (total <= 1e-24 * inner(y, y)) return 1;
  const observed = bestShare(padded(span.project(residuals).coordinates), total);
  const rest = cosinor.degrees - rank;
  let reached = 0;
  for (let draw = 0; draw < nsim; draw++) {
    const noise = new Float64Array(rank).map(() => random.normal());
    const outside = rest > 0 ? 2 * drawGamma(random, rest / 2) : 0;
    if (bestShare(noise, inner(noise, noise) + outside) >= observed - 1e-9) reached++;
  }
  return (reached + 1) / (nsim + 1);
}
