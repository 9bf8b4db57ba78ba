import {
  extent,
  mean,
  observed,
  sortedQuantile,
  variance,
} from '@undula/linalg-core/internal/statistics';
import type { Problem } from '../inputs/problem.js';
import type { Shared } from '../inputs/shared.js';
import { nameSharedSeason } from '../model/calendar-regressors.js';
import { findCentre } from '../model/covariate-regressors.js';
import { FEW_VALUES, FEWEST_KIN } from '../tuning.js';
import { fitPilot, type Pilot } from './pilot.js';
import { poolEstimates } from './pool-estimates.js';
import { learnSeasons } from './shared-seasons.js';

const median = (values: readonly number[]) =>
  sortedQuantile(observed(Float64Array.from(values)).sort(), 0.5);

function groupByName<T extends { readonly name: string }>(items: readonly T[]): [string, T[]][] {
  const byName = new Map<string, T[]>();
  for (const item of items) byName.set(item.name, [...(byName.get(item.name) ?? []), item]);
  return [...byName];
}

/** What some series have in common, if there are enough of them. */
export function learnShared(problems: readonly Problem[]): Shared | null {
  const pilots =
    problems.length > FEWEST_KIN ? problems.flatMap((problem) => fitPilot(problem) ?? []) : [];
  if (pilots.length < FEWEST_KIN) return null;
  const isMost = (holds: (pilot: Pilot) => boolean) =>
    pilots.filter(holds).length > pilots.length / 2;
  const seasons = learnSeasons(pilots);
  const effects = groupByName(pilots.flatMap((pilot) => pilot.effects)).filter(
    ([, all]) => all.length >= FEWEST_KIN,
  );
  const levels = pilots.map(({ adjusted }) => mean(observed(adjusted).subarray(-FEW_VALUES)));
  const values = pilots.map(({ problem, findings }) =>
    observed(problem.y.subarray(findings.from, findings.to)),
  );
  const centres = pilots.flatMap(({ problem, findings }) =>
    problem.covariates.map((covariate) => ({
      name: covariate.name,
      centre: findCentre(covariate, findings),
      ends: extent(covariate.values.subarray(0, findings.to)),
    })),
  );
  return {
    series: pilots.length,
    length: median(values.map(({ length }) => length)),
    counts: isMost(({ findings }) => findings.counts),
    zeros: mean(values.map((own) => own.filter((value) => value === 0).length / own.length)),
    multiplies: effects.length > 0 && isMost(({ multiplies }) => multiplies),
    effects: [
      ...effects.map(([name, all]) => ({ name, ...poolEstimates(all) })),
      ...seasons.map(({ season, loadings }) => ({
        name: nameSharedSeason(season.period),
        ...poolEstimates(loadings),
      })),
    ],
    seasons: seasons.map(({ season }) => season),
    level: { mean: mean(levels), sd: Math.sqrt(variance(levels)) },
    centres: groupByName(centres).map(([name, all]) => ({
      name,
      centre: median(all.map(({ centre }) => centre)),
    })),
    ranges: groupByName(centres).map(([name, all]) => {
      const [low, high] = extent(all.flatMap(({ ends }) => ends));
      return { name, low, high };
    }),
    error: median(pilots.map(({ error }) => error)) || 1e-12,
    levelStep: median(pilots.map(({ levelStep }) => levelStep)),
  };
}
