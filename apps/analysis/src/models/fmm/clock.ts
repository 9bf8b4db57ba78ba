import { timeAt, type TimeAxis } from '@undula/calendar';
import {
  checkZone,
  differences,
  distinct,
  findDateAxis,
  findEpochUnit,
  formatDate,
  indexOn,
  makeGrid,
  readTimes,
} from '@undula/calendar/internal';
import type { Period, WaveOptions } from '@undula/fmm';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe, toColumns } from '@undula/linalg-core/internal/checks';
import { argument, type Notify, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';
import { usageError } from '../../errors/usage-error.js';
import { inTimeOrder, timeColumns } from '../../input/in-time-order.js';
import type { Source } from '../../input/source.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { TimeFlags } from '../../options/flags.js';
import type { ClockFlags } from './flags.js';
import { plainlyRadians } from './plainly-radians.js';

type Clock = Pick<WaveOptions<Period>, 'period' | 'timePoints'>;

const HOUR = 3.6e6;
const MILLISECONDS = new Map([
  ['s', 1e3],
  ['min', 6e4],
  ['h', HOUR],
  ['d', 8.64e7],
  ['w', 6.048e8],
  ['y', 3.15576e10],
]);

/** The rows in the order of their times, and those times as the fit takes them. Its times are indices on `axis`. */
export function readClock(
  file: Source,
  flags: ClockFlags & TimeFlags,
  channels: readonly string[],
  notices: DatedNotice[],
): { source: Source; axis: TimeAxis | null; clock: Clock } {
  const { time, nPeriods, timeZone, step, absent, aggregate, negative } = flags;
  const { period, unit } = readPeriod(flags.period);
  checkZone(timeZone);
  const isPlain = typeof step === 'number' || (!unit && countsEpochs(file, time, period));
  const read = (source: Source, names: readonly string[], notify: Notify) =>
    readTimes(toColumns('table', source.table), names, {
      timeZone,
      notify,
      spelling: isPlain ? 'plain' : undefined,
    });
  const first =
    time === undefined ? undefined : read(file, timeColumns(file, time), () => undefined);
  const spanned = first !== undefined && first.kind !== 'number';
  if (unit && !spanned)
    throw usageError(`A period of ${flags.period} needs a column of dates.`, {
      option: 'time',
      otherwise: { option: 'period', when: 'For a plain number' },
    });
  const radians = first?.kind === 'number' && plainlyRadians(time ?? '', first.values);
  // Without times, or with nPeriods, the rows are even steps.
  if (time === undefined || nPeriods !== undefined) {
    if (unit)
      throw usageError(
        phrase`${argument('nPeriods')} averages whole cycles of rows, so give ${argument('period')} as a plain number or leave it out.`,
      );
    const { source, axis } = inTimeOrder(file, flags, channels, notices);
    if (!axis || period !== undefined) return { source, axis: null, clock: { period } };
    if (spanned) return { source, axis, clock: { period: 'record' } };
    const timePoints = range(Math.floor(source.rows / (nPeriods ?? 1))).map((i) =>
      Number(timeAt(axis, i)),
    );
    return { source, axis: null, clock: { period: 'record', timePoints } };
  }

  // Otherwise uneven and repeated times stand as they are, unless a flag puts them on steps.
  const stepped = (step ?? absent ?? aggregate) !== undefined;
  const { source, axis: steps } = inTimeOrder(
    file,
    stepped ? flags : { negative },
    channels,
    notices,
  );
  const names = source.origin.time === undefined ? timeColumns(source, time) : [source.origin.time];
  const { kind, values } = read(source, names, (notice) => notices.push(notice));
  const order = range(source.rows)
    .filter((row) => !Number.isNaN(values[row]))
    .sort((a, b) => values[a] - values[b]);
  if (order.length < source.rows)
    notices.push(
      warning(
        'UNDATED_ROWS',
        `Left out ${counted(source.rows - order.length, 'row')} with no time.`,
      ),
    );
  const ascending = order.map((row) => values[row]);
  if (kind === 'number')
    return {
      source: source.take(order),
      axis: null,
      clock: { period: period ?? (radians ? undefined : 'record'), timePoints: ascending },
    };
  const axis =
    unit || kind === 'duration'
      ? spanAxis(kind === 'duration' ? 0 : formatDate(ascending[0]).slice(0, 10), unit ?? HOUR)
      : (!steps?.timeZone && steps) || findDateAxis(distinct(ascending));
  const grid = makeGrid(axis);
  return {
    source: source.take(order),
    axis,
    clock: { period: period ?? 'record', timePoints: ascending.map((each) => indexOn(grid, each)) },
  };
}

/** Whether the times count from 1970, and the period is long enough to be in their own unit. */
function countsEpochs(file: Source, time: string | undefined, period?: number | number[]): boolean {
  const [name] = timeColumns(file, time);
  if (time === undefined || period === undefined) return false;
  const times = distinct(file.table[name].filter((cell) => typeof cell === 'number'));
  return findEpochUnit(times) !== undefined && [period].flat()[0] > 2 * mean(differences(times));
}

/** A length or a range of two, and the milliseconds in its unit if it has one: 24, 24h, 20,28 or 20h:28h. */
function readPeriod(given: ClockFlags['period']): { period?: number | number[]; unit?: number } {
  if (typeof given !== 'string') return { period: given };
  const ends = given
    .split(/[,:]/)
    .map((end) => /^ *([\d.]+) *([a-z]*) *$/.exec(end) ?? ['', 'NaN', '']);
  const lengths = ends.map(([, length]) => Number(length));
  const units = [...new Set(ends.map(([, , unit]) => unit).filter(Boolean))];
  const unit = MILLISECONDS.get(units[0]);
  if (lengths.length > 2 || lengths.some(Number.isNaN) || units.length > (unit ? 1 : 0))
    throw usageError(
      phrase`${argument('period')} must be a number or a range such as 20,28, alone or with one of the units ${[...MILLISECONDS.keys()].join(', ')}, but it is ${describe(given)}.`,
    );
  return { period: lengths.length > 1 ? lengths : lengths[0], unit };
}

/** For a period such as 24h: hours since midnight of the first day, so that peaks are times of day. */
function spanAxis(first: string | 0, step: number): TimeAxis {
  return first === 0
    ? { first, step, unit: 'number', spelling: 'duration' }
    : { first, step, unit: 'millisecond' };
}
