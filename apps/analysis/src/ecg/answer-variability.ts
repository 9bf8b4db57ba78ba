import type { Variability, VariabilityOptions } from '@undula/ecg';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { drawFigures, type Row, tablePart } from '../output/part.js';

export const variabilityOptions = ({
  window,
  tolerance,
}: VariabilityOptions): VariabilityOptions => ({ window, tolerance });

const MEASURES = [
  'count',
  'leftOut',
  'meanNN',
  'SDNN',
  'RMSSD',
  'pNN50',
  'SD1',
  'SD2',
  'LF',
  'HF',
  'LFHF',
] as const;

/** Variability as an answer. Its rows are the whole record, and then each window. */
export function answerVariability(found: Variability, notices: readonly DatedNotice[]): Answer {
  const { windows, tachogram } = found;
  const whole = { ...found, from: 0, to: tachogram.times.at(-1) ?? 0 };
  const rows = [whole, ...windows].map((one, k): Row => ({
    window: k === 0 ? 'all' : k - 1,
    from: one.from,
    to: one.to,
    ...Object.fromEntries(MEASURES.map((name) => [name, one[name] ?? null])),
  }));
  return {
    text: String(found),
    json: { variability: { ...found, tachogram: undefined } },
    rows,
    notices: [...notices, ...found.notices],
    *parts(plot) {
      yield { figures: drawFigures([() => plot.plotTachogram(found)]), text: String(found) };
      if (windows.length > 1)
        yield tablePart(
          'Variability by window',
          rows,
          'Times are in seconds, and powers in seconds squared.',
        );
    },
  };
}
