import { clockTime } from '@undula/calendar/internal';
import {
  Power,
  criticalValue,
  type SeasonWeights,
  type SeparateSeason,
  separateSeasons,
} from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Structure } from '../../bank/candidate.js';
import { buildDesign, countCoefficients } from '../../filter/layout.js';
import type { Run } from '../../filter/run.js';
import { HEAD } from '../../filter/system.js';
import type { Findings } from '../../model/findings.js';
import { prepare } from '../../model/prepared.js';
import type { Regressor } from '../../model/regressor.js';
import type { Fitted } from '../fitted.js';

/** One candidate, ready to be taken apart. Time 0 is that of the first value used. */
export interface CandidateView {
  readonly run: Run;
  /** The states' weights in the trend. */
  readonly trend: Float64Array;
  /** Every season of the fit. One that this candidate lacks has weights of 0. */
  readonly seasons: readonly SeparateSeason[];
  /** From its scale to the data's at a time, with the level shifts after that time undone. */
  readonly back: (z: number, t: number) => number;
  /** How many of the run's standard errors an interval reaches, with the unit V taken in. */
  readonly reach: number;
}

export interface CandidateViews {
  readonly candidates: readonly CandidateView[];
  readonly weights: readonly number[];
  readonly regressors: readonly Regressor[];
  /** The local clock at each time. */
  readonly clocks: readonly number[];
  /** The least that the series can be: 0, unless it has been negative. */
  readonly least: number;
  readonly predCred: number;
}

function toData(
  { small, lot, shift, shifts, from }: Findings,
  power: number,
  least: number,
): CandidateView['back'] {
  const own = new Power(power, small ? 0 : shift);
  const undone = shifts.map((one) => ({ ...one, scale: new Power(one.power, shift) })).reverse();
  return (z, t) => {
    let y = (lot ?? 1) * own.back(z);
    for (const { time, size, scale } of undone)
      if (from + t < time) y = scale.back(scale.forward(y) - size);
    return Math.max(least, y);
  };
}

function seasonWeights({ seasons }: Structure, period: number, n: number): SeasonWeights {
  const index = seasons.findIndex((season) => season.period === period);
  const first = seasons
    .slice(0, index)
    .reduce((sum, season) => sum + countCoefficients(season), HEAD);
  const at = (clock: number) => {
    const weights = new Float64Array(n);
    if (index >= 0)
      weights.set(
        buildDesign([seasons[index]], { regressors: [], clockChanges: [] }, clock, 1).rows,
        first,
      );
    return weights;
  };
  return { period, at };
}

export function viewCandidates(
  { problem, findings, blend }: Fitted,
  predCred: number,
): CandidateViews {
  const { filter, regressors, values, layout } = prepare(problem, findings);
  const { candidates, weights } = blend;
  const periods = findings.periods.filter((period) => period < values.length);
  const clocks = range(values.length).map((t) => clockTime(layout.clockChanges, t));
  const seen = clocks.filter((_, t) => !Number.isNaN(values[t]));
  const least = findings.lower < 0 ? -Infinity : 0;
  // Candidates with the same harmonics have the same weights.
  const known = new Map<string, ReturnType<typeof separateSeasons>>();
  const views = candidates.map((candidate): CandidateView => {
    const run = filter.run(candidate);
    const { n } = run.system;
    const key = candidate.structure.seasons.map(({ period, order }) => `${period}:${order}`).join();
    const separate =
      known.get(key) ??
      separateSeasons(
        periods.map((period) => seasonWeights(candidate.structure, period, n)),
        n,
        seen,
      );
    known.set(key, separate);
    return {
      run,
      trend: separate.mean.with(0, 1),
      seasons: separate.seasons,
      back: toData(findings, candidate.power, least),
      reach: criticalValue(predCred, run.degrees) * Math.sqrt(run.unit),
    };
  });
  return { candidates: views, weights, regressors, clocks, least, predCred };
}
