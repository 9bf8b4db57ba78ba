import { type Cell, type Notice, type Table, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  describe,
  readCovariates,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { mean, variance } from '@undula/linalg-core/internal/statistics';
import type { Regression } from '../model/least-squares.js';
import { pick, presentRows } from './observations.js';

/** What is fitted beside the rhythm. */
export interface AdjustmentOptions {
  /** Fit a straight line in time too. Default false. */
  readonly trend?: boolean;
  /**
   * Columns with a value for each observation. A column of text gets an effect for each label,
   * compared with the label that sorts first.
   */
  readonly covariates?: Table;
}

export const ADJUSTMENT_OPTIONS = ['trend', 'covariates'] as const;

/** A trend or covariate, less its mean and divided by `scale`. */
export interface Adjustment {
  readonly name: string;
  readonly column: Float64Array;
  readonly scale: number;
}

const isMissing = (cell: Cell) => cell == null || Number.isNaN(cell);

/** The rows that have a value and every covariate, and the adjustments on those rows. */
export function readAdjustments(
  y: Float64Array,
  times: Float64Array,
  options: AdjustmentOptions,
  notices: Notice[],
): { rows: number[]; adjustments: Adjustment[] } {
  const covariates = readCovariates(options.covariates, {
    rows: y.length,
    read: (name, cells) => [name, cells] as const,
  });
  const present = presentRows(y);
  const rows = present.filter((row) => covariates.every(([, cells]) => !isMissing(cells[row])));
  if (rows.length < present.length)
    notices.push(
      warning(
        'MISSING_COVARIATE',
        `Left out ${counted(present.length - rows.length, 'observation')} with a missing covariate.`,
      ),
    );
  const adjustments = covariates.flatMap(([name, cells]) => encode(name, cells, rows));
  if (checkBoolean('trend', options.trend ?? false))
    adjustments.unshift(standardize('trend', pick(times, rows)));
  return { rows, adjustments };
}

function encode(name: string, cells: ArrayLike<Cell>, rows: readonly number[]): Adjustment[] {
  if (!rows.every((row) => typeof cells[row] === 'string')) {
    const numbers = toSeries(`covariates[${describe(name)}]`, cells, { booleans: true });
    return [standardize(name, pick(numbers, rows))];
  }
  const levels = [...new Set(rows.map((row) => String(cells[row])))].sort();
  if (levels.length === 1 || levels.length > Math.min(rows.length / 2, 500))
    throw new UndulaError(
      'INVALID_DATA',
      `The covariate ${describe(name)} is text with ${counted(levels.length, 'label')} in ${rows.length} observations, so its effect cannot be estimated. Leave it out.`,
    );
  return levels.slice(1).map((level) =>
    standardize(
      `${name}: ${level}`,
      Float64Array.from(rows, (row) => Number(cells[row] === level)),
    ),
  );
}

function standardize(name: string, values: Float64Array): Adjustment {
  const [centre, scale] = [mean(values), Math.sqrt(variance(values))];
  return { name, scale, column: values.map((value) => (value - centre) / scale) };
}

export function addAdjustments(regression: Regression, adjustments: readonly Adjustment[]): void {
  for (const { name, column } of adjustments) {
    if (regression.add(column)) continue;
    throw new UndulaError(
      'INVALID_MODEL',
      `The term ${describe(name)} is constant, or follows from the other terms, so its effect cannot be estimated. Leave it out.`,
    );
  }
}
