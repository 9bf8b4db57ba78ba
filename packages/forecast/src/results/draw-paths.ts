import { PowerT } from '@undula/forecast-core/internal';
import type { Random } from '@undula/linalg-core';
import { allocate, range } from '@undula/linalg-core/internal/arrays';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';
import { lazy } from '@undula/linalg-core/internal/results';
import { fromLots } from '../distributions/lots.js';
import type { Findings } from '../model/findings.js';
import { type CandidateRun, predictAhead } from './ahead.js';
import { type Fitted, forecastingFit } from './fitted.js';

/** `draws` paths of `steps` values, one after another. A candidate gives each its shape through time, and the forecast gives each step its distribution. */
export function drawPaths(
  fitted: Fitted,
  steps: number,
  draws: number,
  random: Random,
): Float64Array {
  const { findings, problem } = fitted;
  const { doubt, counts, small } = findings;
  const [lower, upper] = counts
    ? [Math.ceil(findings.lower), Math.floor(findings.upper)]
    : [findings.lower, findings.upper];
  const clamp = (value: number) => Math.min(upper, Math.max(lower, value));
  if (fitted.increments) {
    const sums = drawPaths(forecastingFit(fitted), steps, draws, random);
    for (let i = 0; i < sums.length; i++)
      sums[i] = clamp(sums[i] + (i % steps > 0 ? sums[i - 1] : problem.y[problem.y.length - 1]));
    return sums;
  }

  const { forecasts, skipped, closed, usualAt } = predictAhead(fitted, steps);
  const margins = range(steps).map((step) => {
    const margin = small ? undefined : usualAt(step);
    return margin instanceof PowerT ? margin : undefined;
  });
  const degrees = margins[0]?.t.degrees;
  const samplers = forecasts.map((forecast) =>
    lazy(() => makeSampler(forecast, skipped + steps, Number(!small))),
  );
  const values = new Float64Array(draws * steps);
  for (let draw = 0; draw < draws; draw++) {
    const candidate = pick(forecasts, random);
    const { f, Q, structure } = forecasts[candidate];
    const deviations = samplers[candidate]()(random);
    const tail = degrees ? Math.sqrt(degrees / 2 / drawGamma(random, degrees / 2)) : 1;
    const other = doubt && random.uniform() < doubt.weight ? doubt : undefined;
    for (const [step, margin] of margins.entries()) {
      if (closed[step]) continue;
      const t = skipped + step;
      const usual = margin
        ? margin.at((tail * deviations[t]) / Math.sqrt(Q[t] + 1))
        : drawCount(
            random,
            Math.exp(f[t] + deviations[t]),
            structure.dispersion as number,
            findings,
          );
      const value = other ? other.ratio * usual + other.offset : usual;
      values[draw * steps + step] = clamp(counts ? Math.round(value) : value);
    }
  }
  return values;
}

/**
 * Draws a candidate's deviations from its forecast. Each step is drawn given those before it, as the
 * filter would see them, so no covariance has to be factored. `noise` is 1 for values, and 0 for the predictor.
 */
function makeSampler(
  { run, rows }: CandidateRun,
  steps: number,
  noise: number,
): (random: Random) => Float64Array {
  const { system } = run;
  const covariance = run.covariance();
  const innovations = range(steps).map((t) => {
    const variance = covariance.project(rows, t) + noise;
    const gain = covariance.gain.map((value) => value / variance);
    covariance.absorb(1 / variance);
    covariance.advance();
    return { sd: Math.sqrt(variance), gain };
  });
  return (random) => {
    const [m, path] = allocate(system.n, steps);
    for (const [t, { sd, gain }] of innovations.entries()) {
      const error = sd * random.normal();
      path[t] = system.predictor(m, rows, t) + error;
      for (let i = 0; i < m.length; i++) m[i] += gain[i] * error;
      system.advance(m, 0);
    }
    return path;
  };
}

function pick(forecasts: readonly CandidateRun[], random: Random): number {
  let rest = random.uniform();
  return Math.max(
    0,
    forecasts.findIndex(({ weight }) => (rest -= weight) < 0),
  );
}

function drawCount(
  random: Random,
  mean: number,
  dispersion: number,
  { lot, counts }: Findings,
): number {
  const count = drawPoisson(random, (mean * drawGamma(random, dispersion)) / dispersion);
  return lot ? fromLots(count, random.uniform(), { lot, counts }) : count;
}
