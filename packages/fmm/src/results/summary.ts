import { counted, formatNumber, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { observed, sum } from '@undula/linalg-core/internal/statistics';
import type { Interval } from '../inference/confidence-intervals.js';
import type { ByParameter } from '../inference/standard-errors.js';
import type { Wave } from '../model/curve.js';
import { CLEAR } from './fit-notices.js';
import type { Peaks } from './peaks.js';

/** One wave's row of a summary. */
export interface WaveSummary {
  /** The amplitude. */
  readonly A: number;
  /** The location, in radians. */
  readonly alpha: number;
  /** The skewness, in radians. */
  readonly beta: number;
  /** The width. */
  readonly omega: number;
  /** The wave's addition to R². */
  readonly R2: number;
  /** The time of its peak. */
  readonly peak: number;
  /** The standard error of that time. */
  readonly peakError: number;
  /** The time of its trough. */
  readonly trough: number;
}

/** A fit in brief. */
export interface FMMSummary {
  /** The number of values that were fitted. */
  readonly observations: number;
  /** The intercept. */
  readonly M: number;
  /** The residual sum of squares. */
  readonly SSE: number;
  /**
   * The share of the variance that the waves explain, after any trend and covariates are
   * subtracted.
   */
  readonly R2: number;
  /** One row for each wave. */
  readonly waves: readonly WaveSummary[];
  /** The summary as an aligned table. */
  toString(): string;
}

const COLUMNS = ['A', 'alpha', 'beta', 'omega', 'R2', 'peak', 'peakError', 'trough'] as const;

/** Without a clear rhythm these are not printed. */
const TIMES = ['peak', 'peakError', 'trough'];

/** What a summary reads of a fit. */
interface Estimates extends Readonly<Record<keyof Wave | 'R2', readonly number[]>> {
  readonly M: number;
  readonly SSE: number;
  readonly pValue: number;
  readonly period: number;
  readonly periodRange: readonly number[] | undefined;
  readonly coefficients: Readonly<Record<string, number>>;
  readonly summarizedData: Float64Array;
  peaks(): Peaks;
  standardErrors(): ByParameter<number>;
  confidenceIntervals(): ByParameter<Interval>;
}

export function summarize(fit: Estimates): FMMSummary {
  const { M, SSE, alpha, beta, omega } = fit;
  const { tpeakU, tpeakL } = fit.peaks();
  const errors = fit.standardErrors();
  const waves = fit.A.map((A, j) => ({
    A,
    alpha: alpha[j],
    beta: beta[j],
    omega: omega[j],
    R2: fit.R2[j],
    peak: tpeakU[j],
    peakError: errors.tpeakU[j],
    trough: tpeakL[j],
  }));
  const observations = observed(fit.summarizedData).length;
  const R2 = sum(fit.R2);
  const show = (wave: WaveSummary, column: (typeof COLUMNS)[number]) =>
    fit.pValue >= CLEAR && TIMES.includes(column) ? 'unknown' : wave[column];
  return printsAs({ observations, M, SSE, R2, waves }, () =>
    [
      `FMM fit: ${counted(waves.length, 'wave')}, ${observations} observations, period ${formatNumber(fit.period)}`,
      `M = ${formatNumber(M)}, SSE = ${formatNumber(SSE)}, R² = ${formatNumber(R2)}`,
      '',
      formatTable(
        ['wave', ...COLUMNS],
        waves.map((wave, j) => [j, ...COLUMNS.map((column) => show(wave, column))]),
      ),
      ...besideWaves([fit]).flatMap((table) => ['', table]),
    ].join('\n'),
  );
}

/** The table of an estimated period, and of the channels' trends and covariates, if there are any. */
export function besideWaves(channels: readonly Estimates[], names?: readonly string[]): string[] {
  const rows = channels.flatMap((fit, c): [string, Interval][] => {
    if (!fit.periodRange && Object.keys(fit.coefficients).length === 0) return [];
    const { period, coefficients = {} } = fit.confidenceIntervals();
    const own = Object.entries(coefficients).map(([name, interval]): [string, Interval] => [
      names ? `${names[c]}: ${name}` : name,
      interval,
    ]);
    return period && c === 0 ? [['period', period], ...own] : own;
  });
  if (rows.length === 0) return [];
  return [
    formatTable(
      ['term', 'estimate', 'error', '2.5%', '97.5%'],
      rows.map(([name, row]) => [name, row.estimate, row.standardError, row.lower, row.upper]),
    ),
  ];
}
