import { commonStep, DAY, distinct, type Times } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { Cell } from '@undula/linalg-core';

const FEWEST_READINGS = 10;

/** The rows with no value that lie between the even steps of the others, as a logger's events do. */
export function findEvents(
  times: Times,
  values: readonly (readonly Cell[])[],
  notify: Notify,
): number[] {
  const isEmpty = (row: number) => values.every((cells) => cells[row] == null);
  const empty = times.kind === 'date' ? range(times.values.length).filter(isEmpty) : [];
  const readings = empty.length > 0 ? distinct(times.values.filter((_, row) => !isEmpty(row))) : [];
  const step = commonStep(readings);
  if (readings.length < FEWEST_READINGS || step >= DAY) return [];
  const events = empty.filter((row) => Math.abs((times.values[row] - readings[0]) % step) > 0);
  if (events.length > 0)
    notify(
      note(
        'SKIPPED_ROWS',
        `Left out ${counted(events.length, 'row')} with no value, between the steps of the others.`,
      ),
    );
  return events;
}
