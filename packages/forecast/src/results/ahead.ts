import { Bounded, Either, Power } from '@undula/forecast-core/internal';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { phrase } from '@undula/linalg-core/internal/notices';
import { sum } from '@undula/linalg-core/internal/statistics';
import { blendAmounts, type CandidateForecast, mixCounts } from '../distributions/combine.js';
import { AmountFilter } from '../filter/amount-filter.js';
import { excessGrowth } from '../filter/error-growth.js';
import { designsFor } from '../filter/layout.js';
import { replayAhead, type Run, runAhead } from '../filter/run.js';
import { nameTime } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import { blendLags, designLags, type PastForecast } from '../lags/blend-lags.js';
import type { Doubt, Findings } from '../model/findings.js';
import { prepare } from '../model/prepared.js';
import { buildRegressors } from '../model/regressors.js';
import { closedTimes } from '../model/times.js';
import { varianceDiscount } from '../tuning.js';
import type { Fitted } from './fitted.js';

const CLOSED: Distribution = {
  mean: 0,
  variance: 0,
  quantile: () => 0,
  cdf: (value) => Number(value >= 0),
  logDensity: (value) => (value === 0 ? 0 : -Infinity),
};

/** A candidate's forecast, with its pass over the data and its design for the times ahead. */
export interface CandidateRun extends CandidateForecast {
  readonly run: Run;
  readonly rows: Float64Array;
}

/** What the candidates expect of the times after the data. */
export interface Ahead {
  /** These begin after the last value, which is `skipped` times before the end of the data. */
  readonly forecasts: readonly CandidateRun[];
  readonly skipped: number;
  readonly closed: Uint8Array;
  /** The candidates' forecast at a step, before any doubt or bound. */
  readonly usualAt: (step: number) => Distribution;
  readonly distributionAt: (step: number) => Distribution;
}

/** The first covariate that is not known at a time. */
export const unknownAt = ({ covariates }: Problem, time: number) =>
  covariates.find(({ values }) => Number.isNaN(values[time] ?? NaN));

export function checkKnown(problem: Problem, steps: number): void {
  for (let step = 0; step < steps; step++) {
    const time = problem.y.length + step;
    const unknown = unknownAt(problem, time);
    if (unknown)
      throw failure(
        'INVALID_DATA',
        phrase`The forecast needs the covariate ${describe(unknown.name)} at ${nameTime(problem.calendar, time)}, step ${step + 1} of ${steps}.`,
        { option: 'covariates', future: true, when: 'To give its future values' },
      );
  }
}

/** The factor on the spread at each step that makes it grow as the heaviest candidates' own errors have. */
function estimateWidening(
  forecasts: readonly CandidateRun[],
  filter: AmountFilter,
  { from, to, horizon, coarse }: Findings,
  ordinaryVariances: (forecast: CandidateRun) => Float64Array,
) {
  const heaviest = forecasts.slice(0, 6);
  const excesses = heaviest.map((forecast) => {
    const { weight, run, power } = forecast;
    return (
      weight *
      excessGrowth(
        run,
        filter.under(power).z,
        ordinaryVariances(forecast),
        horizon,
        varianceDiscount(coarse),
      )
    );
  });
  // Few trials say little, so their lesson is shrunk toward none.
  const trust = (0.75 * (to - from)) / (to - from + 5 * horizon);
  const excess = (trust * sum(excesses)) / sum(heaviest.map(({ weight }) => weight));
  // None at the first step, and in full at the trials' typical one.
  return (step: number) =>
    Math.exp(excess * Math.min(1.3, Math.log(step + 1) / Math.log(0.4 * horizon + 0.5)));
}

/** What the heaviest candidates would have forecast at earlier times, once they had seen their shortest season a few times. */
function replayCandidates(
  forecasts: readonly CandidateRun[],
  { from, to, shift }: Findings,
): PastForecast {
  const heaviest = forecasts.slice(0, 4).map(({ run, weight, power }) => ({
    weight,
    at: replayAhead(run),
    scale: new Power(power, shift),
  }));
  const total = sum(heaviest.map(({ weight }) => weight));
  return (origin, time) =>
    origin < from + (to - from) / 4
      ? NaN
      : heaviest.reduce(
          (y, { weight, at, scale }) =>
            y + (weight / total) * scale.back(at(origin - from, time - from)),
          0,
        );
}

export function predictAhead({ problem, findings, blend }: Fitted, steps: number): Ahead {
  const { from, to, small, shift, counts, closures, horizon, lot, lower, doubt } = findings;
  const { filter, layout } = prepare(problem, findings);
  const { length } = problem.y;
  const skipped = length - to;
  const reach = Math.max(skipped + steps, small ? 0 : horizon);
  const regressors = buildRegressors(problem, findings, to, to + reach).map(({ values }) =>
    values.map((value) => value || 0),
  );
  const designs = designsFor({ regressors, clockChanges: layout.clockChanges }, to - from);
  const forecasts = blend.candidates.map((candidate, i): CandidateRun => {
    const run = filter.run(candidate);
    const { rows } = designs(candidate.structure.seasons, reach);
    const { f, Q } = runAhead(run, rows, reach);
    const { structure, power } = candidate;
    return {
      structure,
      power,
      weight: blend.weights[i],
      unit: run.unit,
      degrees: run.degrees,
      run,
      rows,
      f,
      Q,
    };
  });
  // One day's interval must not depend on whether another is a holiday.
  const ordinary = designsFor(
    { regressors: regressors.map(() => new Float64Array()), clockChanges: layout.clockChanges },
    to - from,
  );
  const ordinaryVariances = ({ run, structure, Q }: CandidateRun) =>
    regressors.length > 0 && !findings.widensWithRegressors
      ? runAhead(run, ordinary(structure.seasons, horizon).rows, horizon).Q
      : Q;
  const widening =
    filter instanceof AmountFilter &&
    estimateWidening(forecasts, filter, findings, ordinaryVariances);
  const design = designLags(problem, findings, length + steps);
  const lags = design && blendLags(design, replayCandidates(forecasts, findings));
  const combine = (all: readonly CandidateForecast[], other?: typeof lags) =>
    widening
      ? blendAmounts(
          all,
          { shift, counts, least: lower < 0 ? -Infinity : 0 },
          widening,
          other && ((step, median) => other(to + step, median)),
        )
      : mixCounts(all, lot ? { lot, counts } : undefined);
  const usual = combine(forecasts, lags);
  const other =
    doubt &&
    (doubt.ratio === 0
      ? () => CLOSED
      : combine(forecasts.map((each) => moveForecast(each, doubt, shift))));
  const closed = closedTimes(problem, closures, length, length + steps);
  const usualAt = (step: number) => usual(skipped + step);
  const open = (step: number) =>
    doubt && other
      ? new Either(usualAt(step), other(skipped + step), doubt.weight, counts)
      : usualAt(step);
  return {
    forecasts,
    skipped,
    closed,
    usualAt,
    distributionAt: (step) => (closed[step] ? CLOSED : withinBounds(open(step), findings)),
  };
}

/** A normal candidate's forecast under the other view of the last values. */
function moveForecast(
  forecast: CandidateForecast,
  { ratio, offset }: Doubt,
  shift: number,
): CandidateForecast {
  const { f, power, unit } = forecast;
  const scale = new Power(power, shift);
  return {
    ...forecast,
    f: f.map((z) => scale.forward(ratio * scale.back(z) + offset)),
    unit: unit * ratio ** (2 * power),
  };
}

/** A lower bound of 0 is part of every distribution already. */
export function withinBounds(
  distribution: Distribution,
  { lower, upper, counts }: Findings,
): Distribution {
  if ((lower === 0 || lower === -Infinity) && upper === Infinity) return distribution;
  const bounds = counts ? { lower: Math.ceil(lower), upper: Math.floor(upper) } : { lower, upper };
  return new Bounded(distribution, { ...bounds, counts });
}
