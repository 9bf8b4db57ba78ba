import type { Notice } from '@undula/linalg-core';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { WithLibraries } from '../counts/read-counts.js';
import { toAngles } from '../inputs/clock.js';
import { inner, orthonormal, project } from '../model/least-squares.js';
import { type Design, distinctPhases } from './design.js';
import { oddSamples } from './outliers.js';
import type { ScreenPlan } from './plan.js';
import type { OneWave } from './wave-fitter.js';

/** A wave has five parameters, and needs a few phases more before they mean much. */
const ENOUGH_PHASES = 8;

/** With fewer samples, the error in a trend or a covariate's effect shows in the ranks. */
const ENOUGH_TO_ADJUST = 20;

/** Reasons to doubt a screen, given the waves of the series that were fitted. */
export function screenNotices(plan: ScreenPlan, fits: readonly OneWave[]): Notice[] {
  const { expression, moderated, design, sampleNames } = plan;
  const skipped = plan.rows.length - fits.length - expression.weak.size;
  const outliers = (plan.test === 'moderated' ? moderated : fits).map(({ outlier }) => outlier);
  return [
    ...expression.notices,
    plan.test === 'moderated' && sharedVariance(expression),
    skipped > 0 &&
      warning(
        'SKIPPED_SERIES',
        `${skipped} of the ${plan.rows.length} series could not be fitted. Their rows say why.`,
      ),
    ...(fits.length > 0
      ? [
          fewPhases(plan.design),
          shortRecord(plan.design),
          confounded(plan.design),
          roughRanks(plan),
        ]
      : []),
    ...oddSamples(outliers, design.times, sampleNames),
  ].filter((notice) => notice !== false);
}

/** Says how counts were tested. */
export function sharedVariance({ librarySizes }: WithLibraries): Notice | false {
  return (
    librarySizes !== undefined &&
    note(
      'SHARED_VARIANCE',
      "The tests weight each count by its precision, which grows with its mean, and draw each gene's variance toward those of the others.",
    )
  );
}

function fewPhases({ times, periods }: Design): Notice | false {
  const distinct = new Set(times).size;
  const phases = periods.length > 1 ? distinct : distinctPhases(times, periods[0]);
  const advice =
    phases < 3
      ? 'Not even a cosine is determined: check the period and the unit of the times.'
      : 'The p-values hold, but read mesor, amplitude and acrophase in place of A, omega and peak.';
  return (
    phases < ENOUGH_PHASES &&
    warning(
      'FEW_PHASES',
      `The design has only ${counted(phases, 'distinct time')} in the cycle, too few to settle a wave's five parameters. ${advice}`,
    )
  );
}

function shortRecord({ times, periods }: Design): Notice | false {
  const [first, last] = extent(times);
  return (
    periods.length > 1 &&
    last - first < periods[periods.length - 1] &&
    warning(
      'SHORT_RECORD',
      `The times span ${formatNumber(last - first)}, less than the longest period, so the periods are poorly determined. Give one period, or record for longer.`,
    )
  );
}

export function confounded({
  times,
  periods,
  baseline,
}: Pick<Design, 'times' | 'periods' | 'baseline'>): Notice | false {
  const basis = orthonormal(baseline);
  const angles = toAngles(times, periods[periods.length >> 1]);
  const cosines = orthonormal([angles.map(Math.cos), angles.map(Math.sin)], [basis[0]]);
  const [x, y] = cosines.map((cosine) => project(cosine, basis).residuals);
  // The least share of any cosine that the baseline leaves: the lower eigenvalue of a 2 × 2 matrix.
  const [xx, xy, yy] = [inner(x, x), inner(x, y), inner(y, y)];
  return (
    cosines.every((cosine) => inner(cosine, cosine) > 0) &&
    (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy) < 0.05 &&
    warning(
      'CONFOUNDED_RHYTHM',
      'The trend and covariates can imitate a rhythm on these times, so some rhythms will be missed or badly estimated. Use fewer of them.',
    )
  );
}

function roughRanks({ design: { times, baseline }, test }: ScreenPlan): Notice | false {
  return (
    baseline.length > 1 &&
    times.length < ENOUGH_TO_ADJUST &&
    test === 'ranks' &&
    warning(
      'ROUGH_P_VALUES',
      `With a trend or covariates and only ${times.length} samples, the p-values are approximate. For a series with an outlier, or with mostly equal values, a small one may be several times too small. Check the discoveries in a screen without those terms, where it is exact.`,
    )
  );
}
