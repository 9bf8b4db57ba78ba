import { type Notice, type Series, UndulaError, type WithNotices } from '@undula/linalg-core';
import { checkOptions, toSeries } from '@undula/linalg-core/internal/checks';
import { warning, withNotices } from '@undula/linalg-core/internal/notices';
import { goldenSection } from '@undula/linalg-core/internal/optimizers';
import { deepFreeze, formatNumber, printsAs } from '@undula/linalg-core/internal/results';
import { extent, variance } from '@undula/linalg-core/internal/statistics';
import { Regression } from '../model/least-squares.js';
import {
  addAdjustments,
  ADJUSTMENT_OPTIONS,
  type AdjustmentOptions,
  readAdjustments,
} from './adjustments.js';
import { type Band, readBand } from './band.js';
import { doubtNoise } from './doubts.js';
import { checkCount, checkVaries, pick, readSchedule, STUDY_OPTIONS } from './observations.js';
import { criticalT } from './rhythm.js';
import { Spectrum } from './spectrum.js';
import { formatRows, toRow, type StudySummary } from './tables.js';

/** The options of {@link periodogram}. */
export interface PeriodogramOptions extends AdjustmentOptions {
  /** The time of each observation, in your own unit. Default 0, 1, 2… */
  readonly timePoints?: Series;
  /** The shortest and the longest period to search. Default: twice the median gap, and the record's length. */
  readonly period?: readonly [number, number];
  /** The probability of the period's interval. Default 0.95. */
  readonly level?: number;
}

/** The highest point of a periodogram. */
export interface PeriodogramPeak {
  /** Its period, in the unit of the times. */
  readonly period: number;
  /** The shortest period of this peak that fits about as well. */
  readonly lower: number;
  /** The longest period of this peak that fits about as well. */
  readonly upper: number;
  /** The share of the variance that a cosine of this period explains. */
  readonly power: number;
  /** The chance that independent noise has so high a peak at any of the periods searched. */
  readonly pValue: number;
}

/** What {@link periodogram} found. */
export interface Periodogram extends WithNotices {
  /** The periods that were tried, from the shortest. */
  readonly periods: Float64Array;
  /**
   * For each period, the share of the variance that a cosine explains, after any trend and
   * covariates are subtracted.
   */
  readonly power: Float64Array;
  /** The highest point. */
  readonly peak: PeriodogramPeak;
  /** The peak, which prints as a table. */
  summary(): StudySummary;
}

const OWNER = 'The series';

/**
 * Looks for the period of a rhythm, at even or uneven times: the Lomb-Scargle periodogram, with the
 * mean fitted afresh at each period.
 *
 * @param y - The observations, with null or NaN for a missing one.
 * @param options - Their times, the range of periods to search, and any trend or covariates.
 *
 * @example
 * ```ts
 * import { periodogram } from 'undula/fmm';
 *
 * const timePoints = [0, 3, 7, 12, 14, 19, 25, 28, 33, 38, 41, 47];
 * const y = [8.1, 7.2, 3.8, 2.2, 2.7, 6.8, 7.2, 5.1, 2.1, 3.9, 6.2, 7.5];
 * console.log(periodogram(y, { timePoints, period: [18, 30] }).peak);
 * ```
 */
export function periodogram(y: Series, options: PeriodogramOptions = {}): Periodogram {
  checkOptions('periodogram', options, [...STUDY_OPTIONS, ...ADJUSTMENT_OPTIONS]);
  const data = toSeries('y', y);
  const schedule = readSchedule({ ...options, period: 1 }, data.length);
  const notices: Notice[] = [];
  const { rows, adjustments } = readAdjustments(data, schedule.times, options, notices);
  const [values, times] = [pick(data, rows), pick(schedule.times, rows)];
  const n = rows.length;
  checkCount(OWNER, n, 6 + adjustments.length);
  checkVaries(OWNER, values);
  const base = new Regression(n, [new Float64Array(n).fill(1)]);
  addAdjustments(base, adjustments);
  if (base.squares(values) < 1e-20 * n * variance(values))
    throw new UndulaError('INVALID_DATA', 'The trend and covariates leave nothing to explain.');
  const band = readBand(options.period, times, notices);

  const spectrum = new Spectrum(times, values, base);
  const scanned = spectrum.scan(band.low, band.step, band.count);
  const [best, ...others] = findMaxima(spectrum, scanned, band);
  // The powers that an F test cannot tell from the best.
  const degrees = base.degrees - 3;
  const cutoff = 1 - (1 - best.power) * (1 + criticalT(degrees, schedule.level) ** 2 / degrees);
  const [slowest, fastest] = [band.low, band.high].map((end) =>
    descend(spectrum, best.frequency, end, band.step, cutoff),
  );
  const peak = {
    period: 1 / best.frequency,
    lower: 1 / fastest,
    upper: 1 / slowest,
    power: best.power,
    pValue: spectrum.falseAlarm(best.power, band.high - band.low),
  };

  const rival = others.find(
    ({ frequency, power }) => power >= cutoff && (frequency < slowest || frequency > fastest),
  );
  if (peak.pValue >= 1 - schedule.level)
    notices.push(
      warning(
        'NO_RHYTHM',
        `Noise often has so high a peak (p = ${formatNumber(peak.pValue, 2)}), so its period means little.`,
      ),
    );
  else if (rival)
    notices.push(
      warning(
        'RIVAL_PERIOD',
        `A period of ${formatNumber(1 / rival.frequency)} fits about as well. It is a second rhythm, or one that these times cannot tell from the first.`,
      ),
    );
  if (slowest === band.low || fastest === band.high)
    notices.push(
      warning(
        'PERIOD_AT_END',
        'The peak reaches an end of the periods searched, so the period may lie beyond it.',
        {
          remedy: options.trend
            ? undefined
            : { option: 'trend', value: true, when: 'If a drift does that at the long end' },
        },
      ),
    );
  const withPeak = new Regression(n, [...base.directions, ...spectrum.columns(best.frequency)]);
  if (best.power < 1 - 1e-9)
    notices.push(...doubtNoise(OWNER, times, withPeak.project(values).residuals));

  const periods = scanned.map((_, k) => 1 / (band.high - k * band.step));
  const [shortest, longest] = extent(periods).map((end) => formatNumber(end));
  const table = [
    toRow('period', { ...peak, estimate: peak.period }),
    toRow('power', { estimate: peak.power }),
  ];
  const heading = `Periodogram: ${n} observations, periods from ${shortest} to ${longest}`;
  return deepFreeze({
    periods,
    power: scanned.toReversed(),
    peak,
    ...withNotices(notices),
    summary: () => printsAs({ rows: table }, () => `${heading}\n\n${formatRows(table)}`),
  });
}

/** The scan's five highest local maxima, refined, from the highest. Of equal aliases, the slowest leads. */
function findMaxima(spectrum: Spectrum, scanned: Float64Array, { low, high, step }: Band) {
  return [...scanned.keys()]
    .filter((k) => !(scanned[k - 1] > scanned[k] || scanned[k + 1] > scanned[k]))
    .sort((a, b) => scanned[b] - scanned[a])
    .slice(0, 5)
    .map((k) => {
      const [from, to] = [low + Math.max(0, k - 1) * step, Math.min(high, low + (k + 1) * step)];
      const tolerance = Math.max(1e-6 * step, 1e-14 * to);
      const frequency = goldenSection((f) => -spectrum.powerAt(f), from, to, tolerance);
      return { frequency, power: spectrum.powerAt(frequency) };
    })
    .sort((a, b) =>
      Math.abs(b.power - a.power) > 1e-9 ? b.power - a.power : a.frequency - b.frequency,
    );
}

/** Where the power first falls to the cutoff, on the way from a summit to an end of the band. */
function descend(
  spectrum: Spectrum,
  summit: number,
  end: number,
  step: number,
  cutoff: number,
): number {
  let [inside, outside] = [summit, summit];
  do {
    if (outside === end) return end;
    inside = outside;
    outside = end > summit ? Math.min(end, inside + step) : Math.max(end, inside - step);
  } while (spectrum.powerAt(outside) >= cutoff);
  for (let halving = 0; halving < 24; halving++) {
    const middle = (inside + outside) / 2;
    if (spectrum.powerAt(middle) >= cutoff) inside = middle;
    else outside = middle;
  }
  return outside;
}
