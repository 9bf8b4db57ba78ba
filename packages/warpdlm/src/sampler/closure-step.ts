import type { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { drawTruncatedNormal } from '@undula/linalg-core/internal/random';
import { LeastSquares } from '../model/least-squares.js';
import { buildRegressors } from '../model/regressors.js';
import type { ModelSpec } from '../model/spec.js';
import type { ChainSeries } from './chain.js';

/** Times whose counts are all 0, and a change of the level and the effects that raises their mean by 1, and no other's. */
export interface Closure {
  readonly times: readonly number[];
  readonly direction: Float64Array;
}

/** The times of a season, and the values of a covariate, at which the count is always 0. */
export function findClosures(spec: ModelSpec): Closure[] {
  const regressors = buildRegressors(spec);
  if (regressors.length === 0 || !spec.y.includes(0)) return [];
  const regression = new LeastSquares(spec);
  const { times, columns } = regression;
  // A season's first harmonic tells its times apart.
  const keys = [...spec.seasons, ...spec.covariates].map((source) =>
    columns.filter((_, j) => j > 0 && regressors[j - 1].source === source).slice(0, 2),
  );
  return keys.flatMap((key) => {
    const groups = new Map<string, number[]>();
    for (const i of range(times.length)) {
      const name = key.map((column) => Math.round(1e6 * column[i])).join();
      if (!groups.has(name)) groups.set(name, []);
      groups.get(name)?.push(i);
    }
    const empty = [...groups.values()].filter(
      (rows) =>
        rows.length > 1 && rows.length < times.length && rows.every((i) => spec.y[times[i]] === 0),
    );
    return empty.flatMap((rows) => {
      const indicator = new Float64Array(times.length);
      for (const i of rows) indicator[i] = 1;
      const { coefficients, fitted } = regression.fit(indicator);
      const isExact = fitted.every((value, i) => Math.abs(value - indicator[i]) < 1e-8);
      return isExact ? [{ times: rows.map((i) => times[i]), direction: coefficients }] : [];
    });
  });
}

/**
 * The data bound a closure's mean from above only, so the other steps would cross its wide range by
 * a slow walk. This moves the mean and the latent values together. No residual changes, so the
 * distance has the prior's normal law, cut where a latent value would leave its interval. Of the
 * levels only the first is moved: they are drawn anew before any other is read.
 */
export function slide(
  { times, direction }: Closure,
  { spec: { a0, R0 }, z, remainder, upper, level, effects }: ChainSeries,
  random: Random,
): void {
  let [along, squares] = [direction[0] * (level[0] - a0), direction[0] ** 2];
  for (let j = 0; j < effects.length; j++) {
    along += direction[j + 1] * effects[j];
    squares += direction[j + 1] ** 2;
  }
  const [centre, sd] = [-along / squares, Math.sqrt(R0 / squares)];
  const room = times.reduce((least, t) => Math.min(least, upper[t] - z[t]), Infinity);
  const distance = centre + sd * drawTruncatedNormal(random, -Infinity, (room - centre) / sd);
  for (const t of times) z[t] += distance;
  for (let t = 0; t < z.length; t++) remainder[t] += distance * direction[0];
  for (let j = 0; j < effects.length; j++) effects[j] += distance * direction[j + 1];
  level[0] += distance * direction[0];
}
