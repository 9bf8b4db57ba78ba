import { type Series, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkNumber, checkProbability } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';
import { readClock, toAngles } from '../inputs/clock.js';

/** What every study of a rhythm of known period takes. */
export interface StudyOptions {
  /** The time of each observation: uneven, unsorted and repeated as you like. Without `period` they are radians. */
  readonly timePoints?: Series;
  /** The length of a cycle in your own unit, such as 24. Given alone, it counts observations: times are 0, 1, 2… */
  readonly period?: number;
  /** The probability of the intervals. Default 0.95. */
  readonly level?: number;
}

export const STUDY_OPTIONS = ['timePoints', 'period', 'level'] as const;

/** How results are reported. */
export interface Setting {
  readonly period: number;
  readonly level: number;
}

export interface Schedule extends Setting {
  readonly times: Float64Array;
  readonly angles: Float64Array;
}

export function readSchedule(options: StudyOptions, length: number): Schedule {
  if (options.period != null) checkNumber('period', options.period, { above: 0 });
  const { timePoints: times, period } = readClock(
    { timePoints: options.timePoints, period: options.period },
    length,
  );
  const level = checkProbability('level', options.level ?? 0.95);
  return { times, angles: toAngles(times, period), period, level };
}

export function pick(values: Float64Array, rows: readonly number[]): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** Those of the rows that have a value. */
export function presentRows(y: Float64Array, rows: readonly number[] = range(y.length)): number[] {
  return rows.filter((row) => !Number.isNaN(y[row]));
}

export function checkCount(owner: string, count: number, least: number): void {
  if (count >= least) return;
  throw new UndulaError(
    'TOO_FEW_OBSERVATIONS',
    `${owner} needs at least ${least} observations, but has ${count}.`,
  );
}

export function checkVaries(owner: string, values: Float64Array): void {
  const [low, high] = extent(values);
  if (low === high)
    throw new UndulaError('INVALID_DATA', `${owner} is constant: every value is ${low}.`);
  if (high - low > 1e60 || high - low < 1e-60)
    throw new UndulaError(
      'NUMERICAL_FAILURE',
      `${owner} spans ${high - low}, which is too extreme to compute with. Change its unit.`,
    );
}
