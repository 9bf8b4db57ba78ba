import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { Covariate } from '../inputs/covariate.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from './findings.js';
import type { Regressor } from './regressor.js';

export const isFlag = (values: Float64Array): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

export const isLogged = ({ terms }: Findings, name: string): boolean =>
  terms.some((term) => term.kind === 'log' && term.covariate === name);

export const listKnots = ({ terms }: Findings, name: string): number[] =>
  terms
    .flatMap((term) => (term.kind === 'knot' && term.covariate === name ? term.knot : []))
    .sort((a, b) => a - b);

/** The value of a covariate at which the level holds: 0 for a flag, and else its mean. */
export function findCentre({ name, values }: Covariate, { from, to, borrowed }: Findings): number {
  const past = observed(values.subarray(from, to));
  const given = borrowed?.centres.find((each) => each.name === name)?.centre;
  return (
    given ?? (past.every((value) => value === past[0]) ? past[0] : isFlag(past) ? 0 : mean(past))
  );
}

/** A covariate's columns: one for each label but the first; or its own or its logarithm, and one for each knot. */
export function buildCovariate(
  covariate: Covariate,
  { shared }: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  const { name, labels, values } = covariate;
  const column = (own: string, unit: number, at: (value: number) => number): Regressor => ({
    name: own,
    kind: 'covariate',
    component: name,
    unit,
    at,
    values: new Float64Array(to - from).map((_, i) =>
      Number.isNaN(values[from + i] ?? NaN) ? NaN : at(values[from + i]),
    ),
  });
  if (labels)
    return labels
      .slice(1)
      .map((label, j) => column(`${name} ${label}`, 1, (value) => Number(value === j + 1)));

  const past = observed(values.subarray(findings.from, findings.to));
  const centre = findCentre(covariate, findings);
  const logged = isLogged(findings, name);
  const own = logged ? `log ${name}` : name;
  // A value that has no logarithm counts as a very small one.
  const change = (value: number) =>
    logged ? Math.log(Math.max(value / centre, 0.01)) : value - centre;
  // What has never varied cannot be told from the level, unless other series tell its effect.
  const unknown =
    findings.lower >= 0 && shared?.effects.some((effect) => effect.name === own) ? 1 : Infinity;
  const varies = past.some((value) => value !== past[0]);
  const unit = !varies
    ? unknown
    : isFlag(past)
      ? 1
      : Math.sqrt(variance(logged ? past.map(change) : past));
  return [
    { ...column(own, unit, (value) => change(value) / unit), isLog: logged },
    ...listKnots(findings, name).map((knot) =>
      column(
        `${name} above ${knot}`,
        unit,
        (value) => (Math.max(value, knot) - Math.max(centre, knot)) / unit,
      ),
    ),
  ];
}
