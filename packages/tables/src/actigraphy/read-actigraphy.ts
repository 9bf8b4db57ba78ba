import { formatIso, TO_SECOND } from '@undula/calendar/internal';
import { type Notice, UndulaError, type WithNotices } from '@undula/linalg-core';
import {
  checkName,
  checkNumber,
  describe,
  failure,
  ownFailure,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import { note, type Notify, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { DataTable } from '../data-table.js';
import { checkReadOptions, type ReadOptions } from '../read/read-options.js';
import { readTable } from '../read/read-table.js';
import { findTime } from '../roles/find-time.js';
import { chooseActivity, findColumn } from './choose-activity.js';
import { placeEpochs } from './place-epochs.js';
import { readEpochTimes } from './read-epoch-times.js';

/** The options of {@link readActigraphy}. A watch's own export needs none. */
export interface ReadActigraphyOptions extends ReadOptions {
  /** The column of activity. Default: found by its name, or as the only one of numbers. */
  readonly y?: string;
  /** The column of times, or those of the date and the time. Default: found. */
  readonly time?: string | readonly string[];
  /** For a table without times: the seconds from one row to the next. */
  readonly epoch?: number;
}

/** An activity watch's counts, on even epochs. */
export interface ActivityRecording extends WithNotices {
  /** The activity in each epoch. It is NaN where there is none, or where the watch says that it was off the wrist. */
  readonly counts: Float64Array;
  /** The length of an epoch, in seconds. */
  readonly epoch: number;
  /** When the first epoch starts on the wall clock: as in `2024-03-01T09:30:00`, or `09:30:00` if the file has no dates. */
  readonly start: string | undefined;
}

const OFF_WRIST = /^(off.?wrist|non.?wear)/i;
const SUBJECT = /^(\w*(subject|participant|patient|person|animal|mouse)\w*|id)$/i;

function readCounts(table: DataTable, name: string, notify: Notify): number[] {
  const flag = Object.keys(table).find((each) => OFF_WRIST.test(each));
  const isOff = (row: number) => flag !== undefined && Number(table[flag][row]) === 1;
  const counts = table[name].map((cell, row) => {
    if (cell === null || typeof cell === 'number') return isOff(row) ? NaN : (cell ?? NaN);
    throw failure(
      'INVALID_DATA',
      `Column ${describe(name)} holds ${describe(cell)} in data row ${row + 1}, which is not a number.`,
    );
  });
  const off = counts.filter((_, row) => isOff(row)).length;
  if (off > 0)
    notify(
      note(
        'UNWORN_TIME',
        `The watch marks ${counted(off, 'epoch')} as not worn, so they are missing.`,
      ),
    );
  return counts;
}

function toRecording(
  table: DataTable,
  { y, time, epoch }: ReadActigraphyOptions,
  notices: Notice[],
): ActivityRecording {
  const notify = (notice: Notice) => void notices.push(notice);
  const names = Object.keys(table);
  const named = y === undefined ? undefined : findColumn(table, checkName('y', y));
  const clock =
    time === undefined
      ? findTime(
          toColumns('table', table),
          names.filter((name) => name !== named),
        )
      : [time].flat().map((name) => findColumn(table, checkName('time', name)));
  const column = named ?? chooseActivity(table, clock);
  const subject = names.find((name) => SUBJECT.test(name) && name !== column);
  const subjects = new Set(
    subject === undefined ? [] : table[subject].filter((cell) => cell !== null),
  ).size;
  if (subjects > 1 && subjects <= table[column].length / 2)
    throw failure(
      'INVALID_DATA',
      `Column ${describe(subject)} names ${subjects} subjects, but a recording is of one. Give each its own file.`,
    );
  if (named === undefined && column !== 'activity')
    notify(note('COLUMN_ROLES', `The activity is column ${describe(column)}.`));
  const values = readCounts(table, column, notify);
  const inRows = (seconds: number) => ({
    counts: Float64Array.from(values),
    epoch: checkNumber('epoch', seconds, { above: 0 }),
    start: undefined,
    ...withNotices(notices),
  });
  if (clock.length === 0) {
    if (epoch !== undefined) return inRows(epoch);
    throw failure('AMBIGUOUS_FILE', 'The table has no column of times.', {
      option: 'epoch',
      when: 'To give the seconds from one row to the next',
      otherwise: { option: 'time', when: 'To name the column' },
    });
  }
  if (epoch !== undefined && typeof table[clock[0]][0] === 'number') return inRows(epoch);
  const { times, isDated } = readEpochTimes(table, clock, notify);
  const { first, ...placed } = placeEpochs(times, values, notify);
  if (epoch !== undefined && epoch !== placed.epoch)
    notify(
      warning(
        'OTHER_RATE',
        `The file's times are ${placed.epoch} seconds apart, so that was used, and not ${epoch}.`,
        {
          remedy: { option: 'epoch', value: null },
        },
      ),
    );
  const start = formatIso(first, TO_SECOND);
  return { ...placed, start: isDated ? start : start.slice(-8), ...withNotices(notices) };
}

/**
 * Reads an activity watch's export: AWD, Actiware's CSV in any language, ActiLife's CSV of counts,
 * ActTrust's text, MotionWatch's .mtn, or any table with times and activity. It may be compressed.
 *
 * @param input - The file's content, not its path.
 * @param options - Those of `readTable`, and for a plain table its columns.
 *
 * @example
 * ```ts
 * import { readActigraphy } from 'undula/tables';
 *
 * const awd = ['Anna', '01-Mar-2024', '09:30', ' 4 ', '35', 'V123456', 'F', '120', '0', '64 M'];
 * const { counts, epoch, start } = await readActigraphy(awd.join('\n'));
 * console.log(counts, epoch, start); // Float64Array [120, 0, 64], 60, '2024-03-01T09:30:00'
 * ```
 */
export async function readActigraphy(
  input: string | Uint8Array | ArrayBuffer | Blob,
  options: ReadActigraphyOptions = {},
): Promise<ActivityRecording> {
  const { y, time, epoch, ...reading } = options;
  const { notify } = checkReadOptions(reading);
  const readAs = async (dateOrder: ReadOptions['dateOrder']) => {
    const notices: Notice[] = [];
    const onNotice = (notice: Notice) => void notices.push(notice);
    const table = await readTable(input, {
      ...reading,
      dateOrder,
      onNotice,
      onWarning: undefined,
      keepZones: true,
    });
    return toRecording(table, { y, time, epoch }, notices);
  };
  const recording = await readAs(reading.dateOrder).catch(async (cause: unknown) => {
    const error = ownFailure(cause);
    if (error.code !== 'AMBIGUOUS_FILE' || error.remedy?.option !== 'dateOrder') throw error;
    // Epochs follow each other, so the right order of day and month is the one with no leaps.
    const tried = await Promise.all([
      readAs('dmy').catch(ownFailure),
      readAs('mdy').catch(ownFailure),
    ]);
    const [best, other] = tried
      .flatMap((each) => (each instanceof UndulaError ? [] : [each]))
      .sort((a, b) => a.counts.length - b.counts.length) as (ActivityRecording | undefined)[];
    if (!best) throw tried[0] as UndulaError;
    if (best.counts.length === other?.counts.length) throw error;
    return best;
  });
  recording.notices.forEach((notice) => notify(notice));
  return Object.freeze(recording);
}
