import { extent, mean } from '@undula/linalg-core/internal/statistics';
import { makeGrid } from '../axis/grids.js';
import { followsInstants, type TimeAxis } from '../axis/time-axis.js';
import { distinct } from '../find/choose-axis.js';
import { differences } from '../find/even-step.js';
import type { Times } from '../spellings/read-times.js';

/** A step, by its index, and the rows that fall in it. */
export interface FilledStep {
  readonly index: number;
  readonly rows: readonly number[];
}

/**
 * The first and the last step, if the rows begin or end within them: if they leave more of it
 * uncovered than the rows of any other step do, by more than those differ.
 */
export function findPartialSteps(
  times: Times,
  axis: TimeAxis,
  placed: readonly number[],
): FilledStep[] {
  const grid = makeGrid(axis);
  const values = (followsInstants(axis) && times.instants) || times.values;
  const byIndex = new Map(distinct(placed).map((index) => [index, [] as number[]]));
  for (const [row, index] of placed.entries()) byIndex.get(index)?.push(row);
  const steps = Array.from(byIndex, ([index, rows]) => {
    const [first, last] = extent(rows.map((row) => values[row]));
    return { index, rows, uncovered: [first - grid.at(index), grid.at(index + 1) - last] };
  });
  const gaps = differences(distinct(values));
  if (gaps.length < steps.length) return [];
  const inner = steps.slice(1, -1);
  const [shortest, longest] = extent(gaps);
  const usualRows = mean(inner.map(({ rows }) => rows.length));

  const isPartial = (end: 0 | 1) => {
    const { rows, uncovered } = steps[end * (steps.length - 1)];
    // With no other steps to compare, only even times show what is lacking.
    if (inner.length < 2)
      return (
        gaps.length > 1 &&
        shortest === longest &&
        (end ? uncovered[1] > longest : uncovered[0] >= longest)
      );
    const [least, most] = extent(inner.map((step) => step.uncovered[end]));
    return uncovered[end] > 2 * most - least && rows.length < usualRows;
  };
  return [
    ...new Set(([0, 1] as const).filter(isPartial).map((end) => steps[end * (steps.length - 1)])),
  ];
}
