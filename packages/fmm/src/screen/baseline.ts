import { type Cell, UndulaError } from '@undula/linalg-core';
import {
  checkInteger,
  describe,
  readCovariates,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { extent, mean } from '@undula/linalg-core/internal/statistics';
import type { ScreenOptions } from './options.js';

const HIGHEST_DEGREE = 5;

/** The columns beside the wave: 1, then the trend and the covariates, each with a mean of 0. */
export function readBaseline(
  { trend, covariates }: Pick<ScreenOptions, 'trend' | 'covariates'>,
  times: Float64Array,
): Float64Array[] {
  const degree =
    typeof trend === 'boolean'
      ? Number(trend)
      : checkInteger('trend', trend ?? 0, 0, HIGHEST_DEGREE);
  const line = standardized(times);
  const powers = Array.from({ length: degree }, (_, k) => line.map((time) => time ** (k + 1)));
  const others = readCovariates(covariates, {
    rows: times.length,
    read: (name, cells) => encodeCovariate(`The covariate ${describe(name)}`, Array.from(cells)),
  }).flat();
  return [times.map(() => 1), ...[...powers, ...others].map(standardized)];
}

/** Numbers are one column. Labels are an indicator for each level but the first. */
function encodeCovariate(name: string, cells: readonly Cell[]): Float64Array[] {
  const gap = cells.findIndex((cell) => cell == null || cell === '' || Number.isNaN(cell));
  if (gap >= 0) {
    throw new UndulaError(
      'INVALID_DATA',
      `${name} has no value at position ${gap}. Fill it in, or leave that time out.`,
    );
  }
  if (!cells.some((cell) => typeof cell === 'string' || typeof cell === 'boolean'))
    return [toSeries(name, cells, { complete: true })];
  const levels = [...new Set(cells)].slice(1);
  return levels.map((level) => Float64Array.from(cells, (cell) => Number(cell === level)));
}

function standardized(column: Float64Array): Float64Array {
  const [low, high] = extent(column);
  const centre = mean(column);
  return column.map((value) => (high > low ? (2 * (value - centre)) / (high - low) : 0));
}
