import { covariateScale } from '@undula/forecast-core/internal';
import type { Cause } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Covariate } from '../../inputs/covariate.js';
import type { Problem } from '../../inputs/problem.js';
import { findCentre, isLogged, listKnots } from '../../model/covariate-regressors.js';
import type { Findings } from '../../model/findings.js';
import type { Regressor } from '../../model/regressor.js';
import { listOpenHolidays } from '../../model/times.js';

/** An effect, as weights on the regressors' coefficients. */
export interface WeighedCause {
  readonly cause: Cause;
  readonly weights: readonly number[];
  /** For an elasticity: the change in the logarithm of the covariate that the effect is for. */
  readonly logChange?: number;
}

function listCovariateCauses(
  covariate: Covariate,
  findings: Findings,
  regressors: readonly Regressor[],
): WeighedCause[] {
  const { name, labels, values } = covariate;
  const weigh = (from: number, to: number, times = 1) =>
    regressors.map(({ component, at }) =>
      component === name && at ? times * (at(to) - at(from)) : 0,
    );
  const past = values.subarray(findings.from, findings.to);
  if (labels)
    return labels.flatMap((level, j) =>
      j > 0 && (past.includes(j) || findings.borrowed)
        ? { cause: { name, kind: 'label', level, baseline: labels[0] }, weights: weigh(0, j) }
        : [],
    );
  const { change } = covariateScale(findings.borrowed ? values : past);
  if (!change || regressors.some(({ component, unit }) => component === name && unit === Infinity))
    return [];
  const [cause, { per }] = [{ name, ...change }, change];
  if (per === undefined) return [{ cause, weights: weigh(0, 1) }];
  const centre = findCentre(covariate, findings);
  const ends = [-Infinity, ...listKnots(findings, name), Infinity];
  if (ends.length === 2) {
    const logChange = isLogged(findings, name) ? Math.log1p(per / centre) : undefined;
    return [{ cause, weights: weigh(centre, centre + per), logChange }];
  }
  // The stretch that holds the mean comes first.
  return range(ends.length - 1)
    .sort(
      (a, b) =>
        Number(ends[b] <= centre && centre < ends[b + 1]) -
        Number(ends[a] <= centre && centre < ends[a + 1]),
    )
    .map((i) => {
      const [above, below] = [ends[i], ends[i + 1]];
      const [low, high] = [i > 0 ? above : below - per, below < Infinity ? below : above + per];
      return {
        cause: { ...cause, ...(i > 0 && { above }), ...(below < Infinity && { below }) },
        weights: weigh(low, high, per / (high - low)),
      };
    });
}

/** The effects of the calendar. That of a holiday includes the holidays' common one. */
function listCalendarCauses(
  problem: Problem,
  findings: Findings,
  regressors: readonly Regressor[],
): WeighedCause[] {
  const holidays = listOpenHolidays(problem, findings).filter(
    ({ isEvent, standsFor }) => !isEvent && !standsFor,
  );
  const own = regressors.filter(({ kind }) => kind === 'holiday');
  return regressors.flatMap((regressor): WeighedCause[] => {
    const { name, kind, values } = regressor;
    const weights = regressors.map((other) =>
      Number(other === regressor || (kind === 'holiday' && other.kind === 'any holiday')),
    );
    if (kind === 'number') return [{ cause: { name, kind, per: 1 }, weights }];
    if (kind === 'covariate' || kind === 'shape' || !values.includes(1)) return [];
    if (kind !== 'any holiday') return [{ cause: { name, kind: 'holiday' }, weights }];
    if (own.length === holidays.length) return [];
    return [
      {
        cause: {
          name: own.length > 0 ? 'a holiday not yet seen' : holidays[0].name,
          kind: 'holiday',
        },
        weights,
      },
    ];
  });
}

/** The effects that the data can speak of. What has never varied, or never occurred, is left out. */
export function listCauses(
  problem: Problem,
  findings: Findings,
  regressors: readonly Regressor[],
): WeighedCause[] {
  return [
    ...problem.covariates.flatMap((covariate) =>
      listCovariateCauses(covariate, findings, regressors),
    ),
    ...listCalendarCauses(problem, findings, regressors),
  ];
}
