import { Power } from '@undula/forecast-core/internal';
import { Random } from '@undula/linalg-core';
import { USUAL_EFFECTS } from '../bank/amount-plan.js';
import { USUAL_COUNT_EFFECTS } from '../bank/count-plan.js';
import { toLots } from '../distributions/lots.js';
import { AmountFilter } from '../filter/amount-filter.js';
import { CountFilter } from '../filter/count-filter.js';
import { type EffectPrior, type Layout, NO_PRIOR } from '../filter/layout.js';
import type { Problem } from '../inputs/problem.js';
import { SHARED_VARIANCE } from '../tuning.js';
import type { Findings } from './findings.js';
import type { Regressor } from './regressor.js';
import { buildRegressors } from './regressors.js';
import { clockChangesIn, closedTimes } from './times.js';

/** A series as its candidates see it. Time 0 is `findings.from`. */
export interface Prepared {
  /** Outliers are replaced, and what came before a level shift is moved to the latest level. */
  readonly values: Float64Array;
  readonly regressors: readonly Regressor[];
  readonly layout: Layout;
  readonly filter: AmountFilter | CountFilter;
}

/** The values, with NaN where one is omitted, the series is closed or a covariate is missing. */
export function usableValues(
  problem: Problem,
  { closures, omitted }: Pick<Findings, 'closures' | 'omitted'>,
  from: number,
  to: number,
): Float64Array {
  const closed = closedTimes(problem, closures, from, to);
  const values = problem.y.slice(from, to);
  for (let i = 0; i < values.length; i++) if (closed[i]) values[i] = NaN;
  for (const time of omitted) if (time >= from && time < to) values[time - from] = NaN;
  for (const covariate of problem.covariates)
    for (let i = 0; i < values.length; i++)
      if (Number.isNaN(covariate.values[from + i] ?? NaN)) values[i] = NaN;
  return values;
}

export function cleanedValues(problem: Problem, findings: Findings): Float64Array {
  const { from, to, shifts, outliers, shift, lot } = findings;
  const values = usableValues(problem, findings, from, to);
  if (lot) for (let i = 0; i < values.length; i++) values[i] = toLots(values[i], lot);
  for (const { time, size, power, thinned } of shifts) {
    const scale = new Power(power, shift);
    const random = thinned && new Random(time);
    for (let i = 0; i < time - from; i++) {
      const moved = scale.back(scale.forward(values[i]) + size);
      // A binomial's noise, on the scale of square roots, where it cannot go below 0.
      values[i] = random
        ? Math.max(
            (Math.sqrt(Math.max(moved, 0)) +
              (random.normal() * Math.sqrt(-Math.expm1(size))) / 2) **
              2,
            0.01,
          )
        : moved;
    }
  }
  for (const { time, expected } of outliers) values[time - from] = expected;
  return values;
}

/** A price that has hardly moved says little of its effect, which then stays within the range of known ones. */
const ANY_ELASTICITY = { mean: 0, sd: 2 };

/** What the other series of a table say of a regressor's effect. */
function findPrior(
  { shared }: Problem,
  { small, lower }: Findings,
  { name, unit, isLog }: Regressor,
): EffectPrior {
  const learned = lower >= 0 ? shared?.effects.find((each) => each.name === name) : undefined;
  const effect =
    isLog && (learned ?? small) && !(Number(learned?.sd) < ANY_ELASTICITY.sd)
      ? ANY_ELASTICITY
      : learned;
  if (!effect || unit === Infinity) return NO_PRIOR;
  const usual = small ? USUAL_COUNT_EFFECTS : USUAL_EFFECTS * Number(shared?.error);
  return {
    mean: effect.mean * unit,
    variance: ((effect === learned ? SHARED_VARIANCE : 1) * (effect.sd * unit) ** 2) / usual,
  };
}

export function prepare(problem: Problem, findings: Findings): Prepared {
  const { from, to, small } = findings;
  const values = cleanedValues(problem, findings);
  const regressors = buildRegressors(problem, findings, from, to);
  const gaps: number[] = [];
  for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) gaps.push(t);
  const layout = {
    gaps,
    regressors: regressors.map((regressor) => regressor.values.map((value) => value || 0)),
    priors: regressors.map((regressor) => findPrior(problem, findings, regressor)),
    clockChanges: clockChangesIn(problem)
      .filter(({ time }) => time > from)
      .map(({ time, steps }) => ({ time: time - from, steps })),
  };
  const filter = small
    ? new CountFilter(values, layout)
    : new AmountFilter(values, layout, findings);
  return { values, regressors, layout, filter };
}
