import { type Notice, Random, type Series, type WithNotices } from '@undula/linalg-core';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { warning, withNotices } from '@undula/linalg-core/internal/notices';
import { resolveSeed } from '@undula/linalg-core/internal/random';
import { deepFreeze, formatNumber, printsAs } from '@undula/linalg-core/internal/results';
import { variance } from '@undula/linalg-core/internal/statistics';
import { inner } from '../model/least-squares.js';
import { doubtPeriod, doubtWear } from '../results/record-notices.js';
import { ADJUSTMENT_OPTIONS, type AdjustmentOptions, readAdjustments } from './adjustments.js';
import { doubtCoverage, doubtNoise, doubtRhythm } from './doubts.js';
import { estimateRhythm } from './estimate.js';
import { harmonicDesign, type Harmonics, readHarmonics } from './harmonic-design.js';
import {
  checkVaries,
  pick,
  readSchedule,
  STUDY_OPTIONS,
  type StudyOptions,
} from './observations.js';
import { withLeaks } from './leakage.js';
import { describeRhythm, type Rhythm, type TestedInterval, testedInterval } from './rhythm.js';
import { estimateSerialCovariance } from './serial-covariance.js';
import { formatRows, formatSetting, rhythmRows, toRow, type StudySummary } from './tables.js';
import { waveTest } from './wave-test.js';

/** The options of {@link fitCosinor}. */
export interface CosinorOptions extends StudyOptions, AdjustmentOptions {
  /**
   * How many cosines to fit. The default, 1, is the plain cosinor. With more, the amplitude and
   * acrophase still describe the first.
   */
  readonly harmonics?: Harmonics;
  /**
   * What the intervals and tests assume of the errors. Default `independent`. With `correlated`,
   * those at nearby times may be alike, the estimates stay the same, and no FMM wave is tested.
   */
  readonly errors?: 'independent' | 'correlated';
  /**
   * How many series of noise to simulate for `wavePValue`. The default is 1,999, and 0 skips that
   * test.
   */
  readonly nsim?: number;
  /** Makes that test repeat exactly. */
  readonly seed?: number;
}

/**
 * What {@link fitCosinor} found. Its `mesor`, the rhythm's mean level, is that at the mean time and
 * at the mean of each covariate.
 */
export interface Cosinor extends Rhythm, WithNotices {
  /** The slope of the trend, for one unit of time, and of each covariate. */
  readonly effects: readonly (TestedInterval & { readonly name: string })[];
  /** The number of values that were fitted. */
  readonly observations: number;
  /** The share of their variance that the whole model explains. */
  readonly R2: number;
  /** The p-value of "a cosine is enough", against an FMM wave. It is null if skipped, or if the times cannot tell. */
  readonly wavePValue: number | null;
  /** The seed that repeats it. */
  readonly seed: number;
  /** The model's value at each observation, and NaN at those that were left out. */
  readonly fittedValues: Float64Array;
  /** The estimates, which print as a table. */
  summary(): StudySummary;
}

const OWNER = 'The series';

/**
 * Fits a cosine of known period by least squares, and tests whether an FMM wave is better.
 *
 * @param y - The observations, with null or NaN for a missing one.
 * @param options - Their times and the period, and any trend or covariates.
 *
 * @example
 * ```ts
 * import { fitCosinor } from 'undula/fmm';
 *
 * const y = [7.1, 8.4, 9.9, 9.6, 8.8, 7.2, 5.3, 4.4, 4.1, 4.6, 5.2, 6.3];
 * const fit = fitCosinor(y, { timePoints: y.map((_, i) => 2 * i), period: 24, seed: 1 });
 * console.log(fit.acrophase, String(fit.summary()));
 * ```
 */
export function fitCosinor(y: Series, options: CosinorOptions = {}): Cosinor {
  const own = ['harmonics', 'errors', 'nsim', 'seed'] as const;
  checkOptions('fitCosinor', options, [...STUDY_OPTIONS, ...ADJUSTMENT_OPTIONS, ...own]);
  const data = toSeries('y', y);
  const schedule = readSchedule(options, data.length);
  const harmonics = readHarmonics(options.harmonics ?? 1);
  const errors = checkChoice('errors', options.errors ?? 'independent', [
    'independent',
    'correlated',
  ]);
  const nsim = checkInteger('nsim', options.nsim ?? 1999, 0, 1e7);
  const seed = resolveSeed(options.seed);
  const notices: Notice[] = [];
  const { rows, adjustments } = readAdjustments(data, schedule.times, options, notices);
  const [values, times, angles] = [data, schedule.times, schedule.angles].map((all) =>
    pick(all, rows),
  );
  const buildDesign = (count: Harmonics) => harmonicDesign(OWNER, angles, count, 1, adjustments);
  const design = buildDesign(harmonics);
  checkVaries(OWNER, values);

  const { regression } = design;
  const { estimate: plain, coefficients, residuals, noise } = estimateRhythm(design, values);
  const R2 = 1 - inner(residuals, residuals) / (variance(values) * (rows.length - 1));
  const isNoisy = R2 < 1 - 1e-12;
  const serial =
    errors === 'correlated' && isNoisy
      ? estimateSerialCovariance(regression, times, residuals)
      : undefined;
  const corner = serial?.covariance.slice(0, design.size).map((row) => row.slice(0, design.size));
  const covariance = corner
    ? withLeaks({ ...plain, covariance: corner }, design.leaks)
    : plain.covariance;
  // The level is less sure than the cosine where the errors have a long memory.
  const describeAs = (term: number) =>
    describeRhythm(
      { ...plain, covariance, degrees: serial ? Math.max(2, serial.degrees(term)) : plain.degrees },
      schedule,
    );
  const rhythm = { ...describeAs(1), mesor: describeAs(0).mesor };
  const effects = adjustments.map(({ name, scale }, k) => {
    const j = regression.rank - adjustments.length + k;
    const spread = (serial?.covariance[j][j] ?? noise * regression.covariance(j)) / scale ** 2;
    const degrees = serial?.degrees(j) ?? plain.degrees;
    return { name, ...testedInterval(coefficients[j] / scale, spread, degrees, schedule.level) };
  });
  const fittedValues = new Float64Array(data.length).fill(NaN);
  for (const [i, row] of rows.entries()) fittedValues[row] = values[i] - residuals[i];
  const wavePValue =
    nsim > 0 && errors === 'independent'
      ? waveTest(angles, values, buildDesign(1).regression, nsim, new Random(seed))
      : null;
  const waveIsBetter = wavePValue !== null && wavePValue < 1 - schedule.level;

  notices.push(
    ...doubtRhythm(OWNER, rhythm),
    ...doubtCoverage(OWNER, angles),
    ...doubtWear(OWNER, times, values, schedule.period),
    ...(isNoisy
      ? doubtNoise(OWNER, times, residuals, { option: 'errors', value: 'correlated' })
      : []
    ).filter(({ code }) => !serial || code !== 'CORRELATED_RESIDUALS'),
  );
  const terms = adjustments.map(({ column }) => column);
  const drift = doubtPeriod(times, values, schedule.period, {
    terms,
    residuals,
    canEstimate: false,
  });
  if (drift) notices.push(drift);
  if (waveIsBetter && harmonics === 1)
    notices.push(
      warning(
        'NOT_A_COSINE',
        'The rhythm is not a cosine, so its highest point may be far from the acrophase. Fit an FMM wave for that point.',
        {
          remedy: {
            option: 'harmonics',
            value: 'auto',
            when: 'For intervals that allow for the shape',
          },
        },
      ),
    );
  const table = [...rhythmRows(rhythm), ...effects.map((effect) => toRow(effect.name, effect))];
  const verdict =
    wavePValue === null
      ? 'An FMM wave was not tested against the cosine.'
      : `An FMM wave is ${waveIsBetter ? '' : 'not clearly '}better than the cosine (p = ${formatNumber(wavePValue, 2)}).`;
  const heading = `Cosinor: ${rows.length} observations, R² = ${formatNumber(R2)}, ${formatSetting(schedule)}`;
  return deepFreeze({
    ...rhythm,
    effects,
    observations: rows.length,
    R2,
    wavePValue,
    seed,
    fittedValues,
    ...withNotices(notices),
    summary: () =>
      printsAs({ rows: [...table, toRow('wave', { pValue: wavePValue })] }, () =>
        [heading, formatRows(table), verdict].join('\n\n'),
      ),
  });
}
