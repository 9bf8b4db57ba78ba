import { type Remedy, UndulaError } from '@undula/linalg-core';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { makeGrid } from '../axis/grids.js';
import { indexOn, labelOn, timeAt } from '../axis/time-at.js';
import { followsInstants, type TimeAxis } from '../axis/time-axis.js';
import { formatDate } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { differences, SLACK } from '../find/even-step.js';
import type { Times } from '../spellings/read-times.js';

const MOST_ROWS = 10_000_000;

export const timeProblem = (name: string, text: string, remedy?: Remedy): UndulaError =>
  failure('INVALID_DATA', `In ${describe(name)}, ${text}`, remedy);

/** The index on the axis of each row, or NaN for a row without a time. */
export function placeRows(name: string, times: Times, axis: TimeAxis): number[] {
  if (
    (times.kind === 'date') !== (typeof axis.first === 'string') ||
    (times.kind === 'duration') !== (axis.spelling === 'duration')
  )
    throw timeProblem(
      name,
      `the times are not of the same kind as ${timeAt(axis, 0)}, with which the series began.`,
    );
  const grid = makeGrid(axis);
  const values = (followsInstants(axis) && times.instants) || times.values;
  const slack =
    axis.unit === 'number' && axis.spelling !== 'duration' && !Number.isInteger(axis.step)
      ? SLACK
      : 1e-6;
  return values.map((time, row) => {
    if (Number.isNaN(times.values[row])) return NaN;
    if (Number.isNaN(time))
      throw timeProblem(
        name,
        `data row ${row + 1} holds ${formatDate(times.values[row], false)}, which the clock in ${axis.timeZone ?? ''} skipped.`,
      );
    if (axis.between === 'within') {
      const index = grid.within(time);
      if (!axis.open || time - grid.at(index) < axis.step) return index;
    } else {
      const index = indexOn(grid, time);
      if (axis.between || Math.abs(index - Math.round(index)) <= slack) return Math.round(index);
    }
    const reason = axis.open ? ': it is among the times that they leave out' : '';
    throw timeProblem(
      name,
      `the time ${labelOn(axis, time)} of data row ${row + 1} does not fall on the series' even steps${reason}.`,
      axis.open ? undefined : { option: 'step', when: 'To put it on the nearest' },
    );
  });
}

/** One stray time can shrink the step, and so turn nearly all of a series into gaps. */
export function checkDensity(
  name: string,
  indices: readonly number[],
  length: number,
  mayBeSparse: boolean,
): void {
  const singleSteps = differences(indices).filter((gap) => gap === 1).length;
  const sparse = length > 5 * indices.length && singleSteps < indices.length / 20;
  if (length > MOST_ROWS || (sparse && !mayBeSparse))
    throw timeProblem(
      name,
      `the times are not evenly spaced: the only step that reaches all ${indices.length} of them would make ${length} rows. `,
      {
        option: 'step',
        otherwise: { option: 'aggregate', when: 'For a log of events, with that' },
      },
    );
}

export function duplicateError(
  name: string,
  axis: TimeAxis,
  index: number,
  rows: readonly number[],
): UndulaError {
  const time = timeAt(axis, index);
  const night =
    axis.timeZone === undefined &&
    axis.step < DAY &&
    /T(0[0-3]|23):/.test(String(time)) &&
    index > 0;
  const merge = {
    option: 'aggregate',
    choices: ['sum', 'mean', 'last'],
    when: 'To merge such rows',
    otherwise: { option: 'by', when: 'To fit each group by itself' },
  };
  return timeProblem(
    name,
    `the time ${time} is a duplicate: it stands in data rows ${rows[0] + 1} and ${rows[1] + 1}. The model takes one row a time.`,
    night ? { option: 'timeZone', when: 'If the clocks went back then', otherwise: merge } : merge,
  );
}
