import type { Random } from '@undula/linalg-core';
import { drawPaths } from '../results/draw-paths.js';
import type { Candidates } from './candidates.js';
import type { Weighted } from './search.js';
import { fitSmallCounts } from './small-counts.js';

/** The times that are drawn, how many paths of them, and from what. */
export interface Drawing {
  readonly origin: number;
  readonly steps: number;
  readonly draws: number;
  readonly random: Random;
}

/** Small counts are far from normal on any scale. They take the forecast's own models, with the best candidate's controls as covariates. */
function drawSmallCounts(
  candidates: Candidates,
  [{ choice }]: readonly Weighted[],
  { origin, steps, draws, random }: Drawing,
): Float64Array {
  const { problem, findings } = candidates.study;
  const covariates = [
    ...problem.covariates.map((covariate) => {
      // No total counts a time at which a covariate is missing.
      const any = covariate.values.find((value) => !Number.isNaN(value)) ?? 0;
      const values = covariate.values.map((value, t) =>
        t >= origin && Number.isNaN(value) ? any : value,
      );
      return { ...covariate, values };
    }),
    ...candidates
      .listColumns(choice)
      .map(({ values }, j) => ({ name: `column ${j} of the controls`, labels: null, values })),
  ];
  const fitted = fitSmallCounts({
    ...problem,
    y: problem.y.slice(0, origin),
    covariates,
    periods: findings.periods,
  });
  return drawPaths(fitted, steps, draws, random);
}

/** Paths of what would have happened, one after another. Each candidate gives its share of them. */
export function drawExpected(
  candidates: Candidates,
  weighted: readonly Weighted[],
  drawing: Drawing,
): Float64Array {
  const { findings, first, closed } = candidates.study;
  if (findings.small) return drawSmallCounts(candidates, weighted, drawing);
  const { origin, steps, draws, random } = drawing;
  const paths = new Float64Array(draws * steps);
  let [draw, share] = [0, 0];
  for (const { choice, weight } of weighted) {
    share += weight;
    const until = Math.min(draws, Math.round(share * draws));
    if (until === draw) continue;
    const { regression, scale } = candidates.start(choice);
    regression.filterUntil(origin - first);
    const sample = regression.makeSampler(steps);
    for (; draw < until; draw++) {
      const path = sample(random);
      for (let step = 0; step < steps; step++)
        if (!closed[origin + step])
          paths[draw * steps + step] = Math.min(
            Math.max(scale.back(path[step]), findings.lower),
            findings.upper,
            Number.MAX_VALUE / steps,
          );
    }
  }
  return paths;
}
