import type { Notice } from '@undula/linalg-core';
import { atTime, note, phrase } from '@undula/linalg-core/internal/notices';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import type { ModelSpec } from '../model/spec.js';
import { longestRun, SPELL } from '../model/spells.js';

/** After a launch come at least this many counts above 0, which is what identifies the scale. */
const FEWEST = 6;
/** The first zeros would come about less often than this, at the later share of zeros. */
const UNEXPLAINED = 1e-6;

type Series = Pick<ModelSpec, 'y' | 'seasons' | 'covariates'>;

/** The time of the first count above 0, if nothing later explains the zeros before it. Otherwise 0. */
function findLaunch({ y, seasons, covariates }: Series): number {
  const launch = y.findIndex((count) => count > 0);
  if (launch < SPELL) return 0;
  const [zeros, later] = [observed(y.subarray(0, launch)).length, observed(y.subarray(launch))];
  const above = later.filter((count) => count > 0).length;
  const end = later.findLastIndex((count) => count > 0) + 1;
  const pause = longestRun(later.subarray(0, end), (count) => count === 0);
  const comesBack = zeros <= 2 * pause || later.length - end >= Math.max(SPELL, 2 * pause);
  // Until a cycle has passed, the zeros may be its off-season.
  const maybeSeasonal = seasons.some(({ period }) => launch < period && y.length - launch < period);
  const isForetold = covariates.some(({ values }) => {
    const [low, high] = extent(values.subarray(launch, y.length));
    return low === high && values.subarray(0, launch).some((value) => value < low || value > low);
  });
  const chance = ((later.length - above + 1) / (later.length + 2)) ** zeros;
  const isLaunch = zeros >= SPELL && above >= FEWEST && chance < UNEXPLAINED;
  return isLaunch && !comesBack && !maybeSeasonal && !isForetold ? launch : 0;
}

/**
 * A spline that is fitted to the zeros before a launch puts 0 right beside the later counts, so it
 * stays likely for ever. This sets them aside, and the model sees those times as missing.
 */
export function setAsideBeforeLaunch(
  series: Series,
  notices: Notice[],
): Pick<ModelSpec, 'y' | 'beforeLaunch'> {
  const { y } = series;
  const launch = findLaunch(series);
  if (launch === 0) return { y };
  notices.push(
    note(
      'LATE_LAUNCH',
      phrase`The counts are 0 until ${atTime(launch)}, which the later ones cannot explain. That is taken as a launch, and the model is fitted from then on.`,
      { remedy: { option: 'leadingZeros', value: 'keep', when: 'If such zeros can come back' } },
    ),
  );
  return { y: y.slice().fill(NaN, 0, launch), beforeLaunch: y.slice(0, launch) };
}
