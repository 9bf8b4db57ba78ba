import { type OneStep, selfCheck } from '@undula/forecast-core/internal';
import type { Notice } from '@undula/linalg-core';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import type { ModelSpec } from '../model/spec.js';
import { longestRun, SPELL } from '../model/spells.js';
import { isFormula } from '../transformations/formulas.js';
import type { CountDistribution } from './count-mixture.js';

/** One series' forecast at one step. */
export interface Step {
  readonly mean: number;
  readonly distribution: CountDistribution;
}

/** An interval that reaches this many times the largest count says nothing. */
const ABSURD = 20;

const SQUARE_ROOT = { option: 'transformation', value: 'sqrt' };

/** Reasons to doubt one series' forecast. */
export function forecastNotices(
  spec: ModelSpec,
  steps: readonly Step[],
  record: readonly OneStep[],
): Notice[] {
  return [
    ...tailNotices(spec, steps),
    ...spellNotices(spec, steps),
    ...exposureNotices(spec, steps.length),
    ...selfCheck({
      name: spec.name,
      values: spec.y,
      counts: true,
      period: Math.round(spec.seasons.at(0)?.period ?? 1),
      record,
      forecast: steps.map(({ distribution }) => distribution),
      isDriven: spec.covariates.length > 0 || spec.exposure !== null,
    }),
  ];
}

function tailNotices({ y, exposure }: ModelSpec, steps: readonly Step[]): Notice[] {
  const largest = Math.max(extent(y)[1], 1);
  const largestAt = (i: number) =>
    largest * Math.max(1, exposure ? exposure.values[y.length + i] / exposure.usual : 1);
  const wide = steps.findIndex(
    ({ distribution }, i) => distribution.exceedance(ABSURD * largestAt(i)) > 0.025,
  );
  const lopsided = (wide < 0 ? steps : steps.slice(0, wide)).findIndex(
    ({ mean, distribution }, i) => mean > largestAt(i) && distribution.exceedance(mean) < 0.025,
  );
  return [
    lopsided >= 0 &&
      warning(
        'MEAN_FROM_TAIL',
        `From step ${lopsided + 1} the mean comes from a far tail: it is above the interval, and above any count so far. Use the median.`,
        { times: [y.length + lopsided], remedy: { ...SQUARE_ROOT, when: 'For a lighter tail' } },
      ),
    wide >= 0 &&
      warning(
        'ABSURD_FORECAST',
        `From step ${wide + 1} the interval reaches beyond ${ABSURD} times the largest count so far. Do not rely on the forecast there.`,
        { times: [y.length + wide] },
      ),
  ].filter((notice) => notice !== false);
}

/** A past spell at 0 or at the bound, such as that before a launch, stays likely long after it has ended. */
function spellNotices({ y, warp }: ModelSpec, steps: readonly Step[]): Notice[] {
  const counts = observed(y);
  return [0, warp.yMax].flatMap((end) => {
    const before = counts.subarray(0, counts.lastIndexOf(end) + 1);
    const since = counts.length - before.length;
    if (longestRun(before, (count) => count === end) < SPELL) return [];
    // Spells that come back, as nights do, are rightly expected. So is one that a covariate foretells.
    if (since <= 2 * longestRun(before, (count) => count !== end)) return [];
    const chance = steps[0].distribution.probability(end);
    if (chance * since < 1 || chance > 0.5 || since < SPELL) return [];
    return warning(
      'PAST_SPELL',
      `None of the last ${since} counts is ${end}, yet the forecast gives that count a chance of ${formatNumber(100 * chance, 2)}%, because of an earlier spell of it. If that spell will not return, as before a launch, leave it out or mark it as missing.`,
    );
  });
}

/** A small exposure spreads the rate beyond the counts from which a spline was made. */
function exposureNotices({ y, exposure, warp }: ModelSpec, steps: number): Notice[] {
  if (!exposure || isFormula(warp.name)) return [];
  const [least] = extent(exposure.values.subarray(0, y.length).filter((value) => value > 0));
  const step = exposure.values
    .subarray(y.length, y.length + steps)
    .findIndex((value) => value > 0 && value < least / 2);
  return step < 0
    ? []
    : [
        warning(
          'UNSUITED_TRANSFORMATION',
          `At step ${step + 1} the exposure is under half of any so far, where '${warp.name}' can make the interval far too wide.`,
          { times: [y.length + step], remedy: SQUARE_ROOT },
        ),
      ];
}
