import type { Notice } from '@undula/linalg-core';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { UnwornStretch } from './actigraphy.js';
import { formatMoment } from './epochs.js';

const lasts = ({ from, to }: UnwornStretch) => to - from;

export function describeWear(
  { unworn, rests }: Record<'unworn' | 'rests', readonly UnwornStretch[]>,
  date: string | undefined,
  isKept: boolean,
): Notice[] {
  const notices: Notice[] = [];
  if (unworn.length > 0) {
    const hours = sum(unworn.map(lasts));
    const { from, to } = unworn.reduce((a, b) => (lasts(b) > lasts(a) ? b : a));
    const length =
      hours < 48 ? `${formatNumber(hours, 3)} hours` : `${formatNumber(hours / 24, 3)} days`;
    const which = unworn.length > 1 ? `in ${unworn.length} stretches, the longest ` : '';
    const told = `The watch seems not to have been worn for ${length}, ${which}from ${formatMoment(from, date)} to ${formatMoment(to, date)}.`;
    notices.push(
      isKept
        ? warning('UNWORN_TIME', `${told} That time is kept, and counts as rest.`, {
            remedy: { option: 'keepUnworn', value: null, when: 'To leave it out' },
          })
        : note('UNWORN_TIME', `${told} That time is left out.`, {
            remedy: { option: 'keepUnworn', value: true, when: 'To keep it' },
          }),
    );
  }
  if (rests.length > 0)
    notices.push(
      note(
        'STILL_REST',
        `The watch lay quite still ${counted(rests.length, 'time')} at hours when it did so on the days around, which is kept as rest. If it was taken off then, make those counts missing.`,
      ),
    );
  return notices;
}
