import type { Cell, ClockChange, Notice, Table, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  type Columns,
  listNames,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import { type Notify, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { findClockChanges } from '../axis/clock-changes.js';
import { makeGrid } from '../axis/grids.js';
import { labelOn, timeAt } from '../axis/time-at.js';
import type { TimeAxis } from '../axis/time-axis.js';
import { HOUR } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { checkZone } from '../dates/zone.js';
import { chooseAxis, distinct } from '../find/choose-axis.js';
import { isConvincing, withoutClosedTimes } from '../find/find-axis.js';
import { findStrayRows } from '../find/stray-times.js';
import { isAbsent } from '../spellings/read-column.js';
import { readTimes, type Times } from '../spellings/read-times.js';
import { parseStep } from '../spellings/step.js';
import { incompleteSumNotices, lastCell, mergeCells } from './merge-rows.js';
import { findPartialSteps } from './partial-steps.js';
import { checkDensity, duplicateError, placeRows, timeProblem } from './place-rows.js';

/** The options of {@link alignByTime}. */
export interface AlignOptions {
  /** The axis to use, such as that of earlier rows. Default: the one that the times suggest. */
  readonly axis?: TimeAxis;
  /** The index, on that axis, at which the result's first row lies. Default 0. */
  readonly from?: number;
  /** The result has at least this many rows. Default: it ends with the last time. */
  readonly length?: number;
  /**
   * The time from one row to the next: `hour`, `day`, `weekday`, `week`, `isoweek`, `epiweek`,
   * `month`, `quarter` or `year`; a span such as `15min`; or a number. `open` leaves out the times
   * of the week that never occur, such as closed hours, and `auto` does so only where they are
   * plain to see. By default the step is found, and such times become missing values.
   */
  readonly step?: string | number;
  /** The zone of the times, such as `Europe/Berlin`. Default: the one that they name, if any. */
  readonly timeZone?: string;
  /**
   * What to put in the columns of `values` at a time that has no row. The default is `missing`, and
   * `zero` suits a log of events.
   */
  readonly absent?: 'missing' | 'zero';
  /**
   * How to merge rows that fall in the same step. `sum`, `mean` and `last` apply to the
   * columns of `values`, and `count` counts the rows in a new column `count`. Other columns of
   * numbers are averaged.
   */
  readonly aggregate?: 'sum' | 'mean' | 'last' | 'count';
  /** The columns that are to be modelled. Default: all that hold numbers. */
  readonly values?: readonly string[];
}

/** A table with one row for each time of an axis. */
export interface AlignedTable extends WithNotices {
  /**
   * The rows in order of time. The row of an absent time holds missing values. If the time came
   * from several columns, its column is named by their names, joined with commas.
   */
  readonly table: Readonly<Record<string, readonly Cell[]>>;
  /** The times, for {@link timeAt}. */
  readonly axis: TimeAxis;
  /** How many times were absent. */
  readonly absent: number;
  /**
   * For each row of the result, the index of the first given row that went into it, or null if its
   * time was absent.
   */
  readonly rows: readonly (number | null)[];
  /** Where the local clock jumps, for a model whose seasons should follow it. */
  readonly clockChanges: readonly ClockChange[];
}

const OPTIONS = [
  'axis',
  'from',
  'length',
  'step',
  'timeZone',
  'absent',
  'aggregate',
  'values',
] as const;
const COUNT = 'count';

/**
 * Sorts rows by their times, which may stand in several columns, finds the step between them, and
 * adds a row for each time that is absent. Repeated and uneven times are errors, unless an option
 * says what to do.
 *
 * @param table - The rows, in any order.
 * @param column - The name of the column of times, or the names of several that make the time
 * together, such as `['Date', 'Time']`.
 * @param options - The step, the time zone, and what to do with absent and repeated times.
 *
 * @example
 * ```ts
 * import { alignByTime, timeAt } from 'undula/calendar';
 *
 * const { table, axis } = alignByTime({ month: [202404, 202401, 202402], sold: [7, 3, 4] }, 'month');
 * console.log(table.sold, timeAt(axis, 4)); // [3, 4, null, 7] '2024-05-01'
 * ```
 */
export function alignByTime(
  table: Table,
  column: string | readonly string[],
  options: AlignOptions = {},
): AlignedTable {
  checkOptions('alignByTime', options, OPTIONS);
  const { from = 0, aggregate } = options;
  if (aggregate !== undefined)
    checkChoice('aggregate', aggregate, ['sum', 'mean', 'last', 'count']);
  checkZone(options.timeZone);
  const zeros =
    checkChoice('absent', options.absent ?? (aggregate === 'count' ? 'zero' : 'missing'), [
      'missing',
      'zero',
    ]) === 'zero';
  const columns = toColumns('table', table);
  const names = [column].flat();
  const name = names.join(',');
  const notices: Notice[] = [];
  const { times, axis } = readAxis(columns, names, options, (notice) => void notices.push(notice));

  const placed = placeRows(name, times, axis);
  const indices = distinct(placed);
  if (indices[0] < from)
    throw timeProblem(
      name,
      `the time ${timeAt(axis, indices[0])} comes before ${timeAt(axis, from)}, where these rows must begin.`,
    );
  const length = Math.max(
    checkInteger('length', options.length ?? 0, 0),
    indices[indices.length - 1] - from + 1,
  );
  checkDensity(
    name,
    indices,
    length,
    options.axis !== undefined ||
      axis.between !== undefined ||
      (zeros && (axis.unit === 'number' || axis.step >= HOUR)),
  );
  const members = new Array<number[] | undefined>(length).fill(undefined);
  for (const [row, index] of placed.entries()) {
    if (Number.isNaN(index)) continue;
    const rows = (members[index - from] ??= []);
    if (rows.push(row) > 1 && !aggregate) throw duplicateError(name, axis, index, rows);
  }

  const grid = makeGrid(axis);
  const labelAt = (i: number) => labelOn(axis, grid.at(from + i));
  const others = [...columns.byName].filter(([other]) => other !== name);
  const values = others.filter(
    ([other, cells]) =>
      options.values?.includes(other) ??
      (!names.includes(other) && Array.from(cells).some((cell) => typeof cell === 'number')),
  );
  const futureStart = startOfFuture(
    members,
    values.map(([, cells]) => cells),
  );
  const merged = others.map((entry) => {
    const [other, cells] = entry;
    const isValue = values.includes(entry);
    const summing = isValue && aggregate === 'sum';
    const mergeStep = (rows: number[] | undefined, i: number) =>
      !rows
        ? zeros && isValue && i < futureStart
          ? 0
          : null
        : isValue && aggregate === 'last'
          ? lastCell(cells, rows, times.instants ?? times.values)
          : aggregate
            ? mergeCells(cells, rows, summing)
            : cells[rows[0]];
    return [other, members.map(mergeStep)] as const;
  });
  const counts: Record<string, Cell[]> =
    aggregate === 'count'
      ? { [COUNT]: members.map((rows) => rows?.length ?? (zeros ? 0 : null)) }
      : {};
  const absent = length - indices.length;
  if (aggregate === 'sum' || aggregate === 'count')
    for (const { index, rows } of findPartialSteps(times, axis, placed))
      notices.push(
        warning(
          'PARTIAL_STEP',
          `The step of ${labelAt(index - from)} has only ${counted(rows.length, 'row')}, which cover part of it. If it is incomplete, leave its rows out.`,
        ),
      );
  if (aggregate === 'sum') notices.push(...incompleteSumNotices(members, values, labelAt));
  if (absent > 0 && !zeros) notices.push(absenceNotice(absent, times, axis, options));
  const byName = {
    ...Object.fromEntries(merged),
    ...counts,
    [name]: members.map((_, i) => labelAt(i)),
  };
  return {
    table: { ...Object.fromEntries([...columns.byName.keys()].map((key) => [key, []])), ...byName },
    axis,
    absent,
    rows: members.map((rows) => rows?.[0] ?? null),
    clockChanges: findClockChanges(axis, from + length),
    ...withNotices(notices),
  };
}

/** The first of the last rows that have no values. An absent time after it is yet to come, and so no zero. */
function startOfFuture(
  members: readonly (readonly number[] | undefined)[],
  values: readonly ArrayLike<Cell>[],
): number {
  const hasValue = (row: number) => values.some((cells) => !isAbsent(cells[row]));
  const last = members.findLastIndex((rows) => rows?.some(hasValue));
  const start = members.findIndex((rows, i) => rows !== undefined && i > last);
  return start < 0 ? members.length : start;
}

/** A table's times, and the axis that they lie on. */
export function readAxis(
  columns: Columns,
  names: readonly string[],
  { axis, step: given, timeZone = axis?.timeZone, aggregate }: AlignOptions,
  notify: Notify,
): { times: Times; axis: TimeAxis } {
  const step = given === undefined ? undefined : parseStep('step', given);
  const plain = axis ? typeof axis.first === 'number' : step?.kind === 'number';
  const spelling = plain
    ? 'plain'
    : (axis?.spelling ?? (step && 'size' in step ? step.weeks : undefined));
  const times = readTimes(columns, names, { spelling, timeZone, notify });
  const undated = range(columns.rows).filter((row) => Number.isNaN(times.values[row]));
  if (undated.length === columns.rows) throw timeProblem(names.join(','), 'there are no times.');
  if (undated.length > 0)
    notify(
      warning(
        'UNDATED_ROWS',
        `Left out ${counted(undated.length, 'row')} with no time in ${listNames(names)}, first data row ${undated[0] + 1}.`,
      ),
    );
  const strays = axis ? undefined : findStrayRows(times);
  if (strays?.rows.length)
    notify(warning('STRAY_TIME', `The time ${strays.words}. If it is a mistake, correct it.`));
  return {
    times,
    axis: axis ?? chooseAxis(times, { step, merging: aggregate !== undefined, notify }),
  };
}

function absenceNotice(
  absent: number,
  { kind, values }: Times,
  axis: TimeAxis,
  options: AlignOptions,
): Notice {
  const dates = distinct(values);
  const closed =
    kind === 'date' && !options.axis && !axis.open ? withoutClosedTimes(axis, dates) : undefined;
  const weekdays = closed?.step === DAY && closed.open?.length === 5;
  const message = `The file has no row for ${counted(absent, 'time')}, which the model takes as missing.`;
  if (!closed || !isConvincing(closed, dates))
    return warning('ABSENT_TIMES', message, {
      remedy: { option: 'absent', value: 'zero', when: 'If nothing happened then' },
    });
  return warning(
    'ABSENT_TIMES',
    `${message} ${weekdays ? 'Weekends' : 'Some times of the week'} never occur.`,
    {
      remedy: { option: 'step', value: weekdays ? 'weekday' : 'open', when: 'To leave them out' },
    },
  );
}
