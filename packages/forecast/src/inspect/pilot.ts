import { UndulaError } from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import { extent, meanObserved, observed } from '@undula/linalg-core/internal/statistics';
import { BARE } from '../bank/bank.js';
import type { Structure } from '../bank/candidate.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from '../model/findings.js';
import { prepare, usableValues } from '../model/prepared.js';
import { FEW_VALUES } from '../tuning.js';
import { firstFindings } from './first-findings.js';

/** A pilot fit reads this many of the latest values, or two cycles of the longest season. */
const PILOT_VALUES = 400;

/** Its effects are all but free. An effect whose variance has not fallen well below this was not learned. */
const [FREE, FREE_IN_COUNTS] = [1e4, 10];

/** A quick fit of one series on the log scale, for what it has in common with others. */
export interface Pilot {
  readonly problem: Problem;
  readonly findings: Findings;
  /** The logarithms of its values, less the effects. */
  readonly adjusted: Float64Array;
  readonly effects: readonly {
    readonly name: string;
    readonly estimate: number;
    readonly variance: number;
  }[];
  readonly multiplies: boolean;
  readonly error: number;
  readonly levelStep: number;
}

const structures = new Map<string, Structure[]>();

/** Local levels with fixed seasons. Gains are remembered by their structures, so each is made once. */
function listStructures(periods: readonly number[], small: boolean): Structure[] {
  const key = `${periods.join()} ${String(small)}`;
  const seasons = periods.map((period) => ({
    period,
    order: Math.min(Math.floor(period / 2), period > 24 ? 2 : 6),
    first: small ? 0.3 : 1,
    step: 0,
    decay: 1,
  }));
  const known =
    structures.get(key) ??
    (small
      ? [
          {
            ...BARE,
            level: { first: 1, step: 0.001 },
            seasons,
            effects: FREE_IN_COUNTS,
            dispersion: 3,
          },
        ]
      : [0.002, 0.02, 0.2, 2].map((step) => ({
          ...BARE,
          level: { first: 1e6, step },
          seasons,
          effects: FREE,
        })));
  structures.set(key, known);
  return known;
}

/** Nothing, for a series that is short, constant, or has no logarithm. */
export function fitPilot(problem: Problem): Pilot | undefined {
  const first = attempt(() => firstFindings(problem));
  if (first instanceof UndulaError || first.lower < 0 || first.change) return undefined;
  const usable = usableValues(problem, first, 0, first.to);
  const earliest = Math.max(
    first.from,
    first.to - Math.ceil(Math.max(PILOT_VALUES, 2 * Math.max(...first.periods))),
  );
  const from = usable.findIndex((value, t) => t >= earliest && !Number.isNaN(value));
  const findings = { ...first, from, small: false, lot: null, geometric: true };
  const { values, regressors, filter } = prepare(problem, findings);
  const [low, high] = extent(values);
  if (observed(values).length < FEW_VALUES || low === high) return undefined;

  const periods = findings.periods.filter((period) => 1.5 * period < values.length);
  const tried = listStructures(periods, false)
    .slice(0, first.small ? 1 : undefined)
    .map((structure) => ({
      structure,
      scores: filter.score(structure),
    }));
  const { structure, scores } = tried.reduce((best, one) =>
    one.scores[2] > best.scores[2] ? one : best,
  );
  const run = filter.run({ structure, power: 0 });
  const isCounted = first.small && !first.lot && regressors.length > 0;
  const own = isCounted
    ? prepare(problem, { ...findings, small: true }).filter.run({
        structure: listStructures(periods, true)[0],
        power: 0,
      })
    : run;
  const { n, R1 } = own.system;
  const { P } = own.covariance();
  const errors = run.scores.map((score, t) =>
    t > values.length / 4 ? score / run.precisions[t] : NaN,
  );
  return {
    problem,
    findings,
    adjusted: values.map((value, t) =>
      regressors.reduce(
        (z, regressor, j) => z - regressor.values[t] * run.mean[n - regressors.length + j],
        Math.log(value + findings.shift),
      ),
    ),
    effects: regressors.flatMap(({ name, unit }, j) => {
      const i = n - regressors.length + j;
      return P[i * (n + 1)] > 0.1 * R1[i]
        ? []
        : { name, estimate: own.mean[i] / unit, variance: (own.unit * P[i * (n + 1)]) / unit ** 2 };
    }),
    multiplies: scores[2] > scores[0],
    error: meanObserved(errors.map((error) => error * error)),
    levelStep: structure.level.step,
  };
}
