import type { TimeAxis } from '@undula/calendar';
import type { Cell } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkNumber, describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { usageError } from '../errors/usage-error.js';
import { withTime } from '../input/find-order.js';
import { timeNames } from '../input/in-time-order.js';
import type { Reader } from '../input/reader.js';
import { onlySignal, readNumbers } from '../input/series.js';
import type { Source } from '../input/source.js';
import { readClock } from '../models/fmm/clock.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { StudyFlags } from './flags.js';

const HOUR = 3.6e6;
const DAY = 24 * HOUR;
const UNITS = [
  ['weeks', 7 * DAY],
  ['days', DAY],
  ['hours', HOUR],
  ['minutes', 6e4],
  ['seconds', 1e3],
] as const;

/** A file of one observation a row, as the studies take it. `period` gives the times their unit. */
export async function readObservations(
  read: Reader,
  flags: StudyFlags,
  given: number | string | undefined,
  notices: DatedNotice[],
) {
  const { y, timeZone, group, subject, covariates: terms = [] } = flags;
  const labels = [group, subject].filter((name) => name !== undefined);
  const taken = [...(y === undefined ? [] : [y]), ...labels, ...terms];
  const named = [...taken, ...timeNames(flags.time)];
  const whole = await read(
    { wanted: y === undefined ? undefined : named, named, labels, zones: true },
    notices,
  );
  const { time, period = 1 } = withTime(
    whole,
    { ...flags, period: given },
    { taken, takesUnevenTimes: true },
    notices,
  );
  if (labels.length > 0 && time === undefined)
    throw usageError('Groups and subjects need a column of times.', { option: 'time' });
  const signal = y ?? onlySignal(whole, [...timeNames(time), ...labels, ...terms]);
  const labelled = withLabels(whole, labels, notices);
  const { source, axis, clock } = readClock(
    labelled,
    { time, timeZone, period },
    [signal],
    notices,
  );
  const unit = time === undefined ? 'Times count rows, from 0.' : describeAxis(axis);
  const isPartOfDay = axis?.unit === 'millisecond' && axis.step < DAY && axis.step !== HOUR;
  if (isPartOfDay && typeof period === 'number')
    notices.push(
      warning(
        'PERIOD_IN_STEPS',
        `${String(unit)} So does the period. For hours, give the period a unit, as in 24h or 20h:28h.`,
      ),
    );
  const readLabels = (name?: string) => (name === undefined ? [] : source.column(name).map(String));
  return {
    y: readNumbers(source, signal),
    clock: {
      timePoints: clock.timePoints,
      period: checkNumber('period', clock.period, { above: 0 }),
    },
    groups: readLabels(group),
    firstGroup: group && labelled.rows > 0 ? String(labelled.column(group)[0]) : undefined,
    subjects: readLabels(subject),
    covariates: Object.fromEntries(terms.map((name) => [name, source.column(name)])),
    unit,
    axis,
  };
}

function withLabels(source: Source, labels: readonly string[], notices: DatedNotice[]): Source {
  const isLabel = (cell: Cell) => cell != null && cell !== '';
  return labels.reduce((kept, name) => {
    const cells = kept.column(name);
    const rows = range(kept.rows).filter((row) => isLabel(cells[row]));
    if (rows.length < kept.rows)
      notices.push(
        warning(
          'UNLABELLED_ROWS',
          `Left out ${counted(kept.rows - rows.length, 'row')} with no ${describe(name)}.`,
        ),
      );
    return kept.take(rows);
  }, source);
}

/** What dates have become. Plain numbers stay as they are. */
function describeAxis(axis: TimeAxis | null): string | undefined {
  if (!axis) return undefined;
  const [name, size] = axis.unit.startsWith('month')
    ? ['months', 1]
    : (UNITS.find(([, length]) => axis.step >= length) ?? ['milliseconds', 1]);
  const steps = axis.step === size ? name : `steps of ${formatNumber(axis.step / size)} ${name}`;
  return `Times count ${axis.open ? 'open ' : ''}${steps} from ${axis.first}.`;
}
