import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { extent } from '@undula/linalg-core/internal/statistics';
import { toAngles } from '../inputs/clock.js';
import { type Design, distinctPhases } from './design.js';
import { inner, orthonormal, residualOf } from './least-squares.js';
import { sharedOutliers } from './outliers.js';
import type { ScreenPlan } from './plan.js';
import type { OneWave } from './wave-fitter.js';

/** A wave has five parameters, and needs a few phases more before they mean much. */
const ENOUGH_PHASES = 8;

/** With fewer samples, the error in a trend or a covariate's effect shows in the ranks. */
const ENOUGH_TO_ADJUST = 20;

/** Reasons to doubt a screen, given the waves of the series that were fitted. */
export function screenWarnings(plan: ScreenPlan, fits: readonly OneWave[]): string[] {
  const skipped = plan.rows.length - fits.length;
  return [
    skipped > 0 &&
      `${skipped} of the ${plan.rows.length} series could not be fitted. Their rows say why.`,
    ...(fits.length > 0
      ? [
          fewPhases(plan.design),
          shortRecord(plan.design),
          confounded(plan.design),
          roughRanks(plan),
        ]
      : []),
    ...oddSamples(plan, fits),
  ].filter((warning) => warning !== false);
}

function fewPhases({ times, periods }: Design): string | false {
  const distinct = new Set(times).size;
  const phases = periods.length > 1 ? distinct : distinctPhases(times, periods[0]);
  const remedy =
    phases < 3
      ? 'Not even a cosine is determined: check the period and the unit of the times.'
      : 'The p-values hold, but read mesor, amplitude and acrophase in place of A, omega and peak.';
  return (
    phases < ENOUGH_PHASES &&
    `The design has only ${counted(phases, 'distinct time')} in the cycle, too few to settle a wave's five parameters. ${remedy}`
  );
}

function shortRecord({ times, periods }: Design): string | false {
  const [first, last] = extent(times);
  return (
    periods.length > 1 &&
    last - first < periods[periods.length - 1] &&
    `The times span ${formatNumber(last - first)}, less than the longest period, so the periods are poorly determined. Give one period, or record for longer.`
  );
}

function confounded({ times, periods, baseline }: Design): string | false {
  const basis = orthonormal(baseline);
  const angles = toAngles(times, periods[periods.length >> 1]);
  const cosines = orthonormal([angles.map(Math.cos), angles.map(Math.sin)], [basis[0]]);
  const [x, y] = cosines.map((cosine) => residualOf(cosine, basis));
  // The least share of any cosine that the baseline leaves: the lower eigenvalue of a 2 × 2 matrix.
  const [xx, xy, yy] = [inner(x, x), inner(x, y), inner(y, y)];
  return (
    cosines.every((cosine) => inner(cosine, cosine) > 0) &&
    (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy) < 0.05 &&
    'The trend and covariates can imitate a rhythm on these times, so some rhythms will be missed or badly estimated. Use fewer of them.'
  );
}

function roughRanks({ design: { times, baseline }, tests }: ScreenPlan): string | false {
  return (
    baseline.length > 1 &&
    times.length < ENOUGH_TO_ADJUST &&
    tests[0].tasks[0].kind === 'ranks' &&
    `With a trend or covariates and only ${times.length} samples, the p-values are approximate. For a series with an outlier, or with mostly equal values, a small one may be several times too small. Check the discoveries in a screen without those terms, where it is exact.`
  );
}

function oddSamples({ design, sampleNames }: ScreenPlan, fits: readonly OneWave[]): string[] {
  const outliers = fits.map(({ outlier }) => outlier);
  return sharedOutliers(outliers, design.times.length).map(({ position, count }) => {
    const name = sampleNames?.[position] ?? `at position ${position}`;
    return `The sample ${name} (time ${formatNumber(design.times[position])}) is an outlier in ${count} of the ${fits.length} series. If it is faulty, screen again without it.`;
  });
}
