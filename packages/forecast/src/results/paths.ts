import { type ForecastDistribution, Random, type Table } from '@undula/linalg-core';
import { allocate, range } from '@undula/linalg-core/internal/arrays';
import { checkInteger, checkNumber, checkOptions } from '@undula/linalg-core/internal/checks';
import { MatrixView } from '@undula/linalg-core/internal/matrices';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';
import { lazy } from '@undula/linalg-core/internal/results';
import { fromLots } from '../distributions/lots.js';
import { PowerT } from '../distributions/power-t.js';
import type { Findings } from '../model/findings.js';
import { lookAhead, type RunOutlook } from './ahead.js';
import type { Fitted } from './fitted.js';
import { forecastWarnings } from './forecast-warnings.js';
import { withFuture } from './forecast.js';

const MOST_NUMBERS = 2 ** 27;

/** The options of {@link AutoFit.forecastPaths}. */
export interface PathOptions {
  /** The covariates' future values, as for a forecast. */
  readonly covariates?: Table;
  /** The number of paths. Default 1,000. */
  readonly nsim?: number;
  /** Makes the draws repeat exactly. */
  readonly seed?: number;
}

/** Joint draws of the values to come. */
export interface ForecastPaths {
  /** Under the series' name, a matrix with one row for each path and one column for each step. */
  readonly paths: Readonly<Record<string, MatrixView>>;
  /** The distribution of the total over all the steps, such as the demand over a lead time. */
  readonly total: ForecastDistribution;
  /** The seed that repeats these draws. */
  readonly seed: number;
  /** Reasons to doubt the paths, in words. */
  readonly warnings: readonly string[];
}

/**
 * Draws a member's deviations from its forecast. Each step is drawn given those before it, as the
 * filter would see them, so no covariance has to be factored. `noise` is 1 for values, and 0 for the predictor.
 */
function deviationsOf(
  { run, rows }: RunOutlook,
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

function pick(outlooks: readonly RunOutlook[], random: Random): number {
  let rest = random.uniform();
  return Math.max(
    0,
    outlooks.findIndex(({ weight }) => (rest -= weight) < 0),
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

function sampleDistribution(values: Float64Array): ForecastDistribution {
  const sorted = values.toSorted();
  return {
    quantile: (p) =>
      sorted[Math.max(0, Math.ceil(checkNumber('p', p, { min: 0, max: 1 }) * sorted.length) - 1)],
    cdf: (value) => sorted.filter((one) => one <= value).length / sorted.length,
  };
}

/** A member gives each path its shape through time, and the forecast gives each step its distribution. */
export function pathsOf(fit: Fitted, steps: number, options: PathOptions): ForecastPaths {
  checkOptions('forecastPaths', options, ['covariates', 'nsim', 'seed']);
  const fitted = withFuture(fit, steps, options.covariates);
  const draws = checkInteger('nsim', options.nsim ?? 1000, 1, Math.floor(MOST_NUMBERS / steps));
  const random = new Random(options.seed);
  const { outlooks, skipped, closed, distributionAt } = lookAhead(fitted, steps);
  const margins = range(steps).map(distributionAt);
  const degrees = margins.find((margin) => margin instanceof PowerT)?.t.degrees;
  const samplers = outlooks.map((outlook) =>
    lazy(() => deviationsOf(outlook, skipped + steps, Number(!fitted.findings.small))),
  );
  const [values, totals] = [new Float64Array(draws * steps), new Float64Array(draws)];
  for (let draw = 0; draw < draws; draw++) {
    const member = pick(outlooks, random);
    const { f, Q, structure } = outlooks[member];
    const deviations = samplers[member]()(random);
    const tail = degrees ? Math.sqrt(degrees / 2 / drawGamma(random, degrees / 2)) : 1;
    for (const [step, margin] of margins.entries()) {
      if (closed[step]) continue;
      const [t, r] = [skipped + step, structure.dispersion as number];
      const value =
        margin instanceof PowerT
          ? margin.at((tail * deviations[t]) / Math.sqrt(Q[t] + 1))
          : drawCount(random, Math.exp(f[t] + deviations[t]), r, fitted.findings);
      totals[draw] += values[draw * steps + step] = value;
    }
  }
  return Object.freeze({
    paths: Object.freeze({ [fitted.problem.name]: new MatrixView(values, draws, steps) }),
    total: Object.freeze(sampleDistribution(totals)),
    seed: random.seed,
    warnings: Object.freeze(forecastWarnings(fitted, margins)),
  });
}
