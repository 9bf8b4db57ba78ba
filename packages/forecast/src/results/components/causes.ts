import { covariateScale } from '@undula/forecast-core/internal';
import type { Cause } from '@undula/linalg-core';
import type { Problem } from '../../inputs/problem.js';
import type { Findings } from '../../model/findings.js';
import { ANY_HOLIDAY, type Regressor } from '../../model/regressors.js';

/** An effect, as weights on the regressors' coefficients. */
export interface WeighedCause {
  readonly cause: Cause;
  readonly weights: readonly [regressor: number, weight: number][];
}

/** Holidays come after the covariates: their shared effect, each one's departure from it, and then the special days and peaks. */
function ofHolidays(
  { holidays }: Problem,
  { closures, specialDays, peaks }: Findings,
  regressors: readonly Regressor[],
  first: number,
): WeighedCause[] {
  const names = regressors.map(({ name }) => name);
  const special = names.length - specialDays.length - peaks.length;
  const unseen = holidays
    .map(({ name }) => name)
    .filter(
      (name) =>
        !closures.holidays.includes(name) && !names.slice(first + 1, special).includes(name),
    );
  return regressors.flatMap(({ name, values }, j): WeighedCause[] => {
    if (j < first || !values.includes(1) || (j === first && j < special && unseen.length === 0))
      return [];
    const isOwn = j > first && j < special;
    const shared = special - first > 1 ? 'a holiday not yet seen' : unseen[0];
    return [
      {
        cause: { name: j === first && name === ANY_HOLIDAY ? shared : name, kind: 'holiday' },
        weights: (isOwn ? [first, j] : [j]).map((k) => [k, 1]),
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
  let next = 0;
  const ofCovariates = problem.covariates.flatMap(({ name, labels, values }): WeighedCause[] => {
    const first = next;
    next += labels ? labels.length - 1 : 1;
    if (labels)
      return labels.slice(1).flatMap((level, j): WeighedCause[] =>
        regressors[first + j].values.includes(1)
          ? [
              {
                cause: { name, kind: 'label', level, baseline: labels[0] },
                weights: [[first + j, 1]],
              },
            ]
          : [],
      );
    const { change } = covariateScale(values.subarray(findings.from, findings.to));
    if (!change) return [];
    const weight = (change.per ?? 1) / regressors[first].unit;
    return [{ cause: { name, ...change }, weights: [[first, weight]] }];
  });
  return [...ofCovariates, ...ofHolidays(problem, findings, regressors, next)];
}
