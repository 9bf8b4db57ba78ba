import { describe } from '@undula/linalg-core/internal/checks';
import { invalidFile } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import { readStart, tabulateEpochs } from './epoch-table.js';

const HEADER_LINES = 7;
/** The header counts quarters of a minute, but has codes for epochs of a few seconds. */
const SHORT_EPOCHS: Readonly<Record<string, number | undefined>> = { 81: 2, C1: 5, C2: 10 };

/** An Actiwatch's AWD file. A line has a count, perhaps a second channel such as light, and perhaps M for a marker. */
export function readAwd(text: string): RawTable {
  const lines = text.trimEnd().split('\n');
  const [, date, time, code] = lines.slice(0, HEADER_LINES).map((line) => line.trim());
  const activity = lines.slice(HEADER_LINES).map((line, i) => {
    const count = /^\s*(\d+(?:\.\d+)?)(?:[\s,;M]|$)/.exec(line)?.[1];
    if (count !== undefined) return Number(count);
    if (/^\s*(NaN|NA)?\s*(,|$)/i.test(line)) return null;
    throw invalidFile(
      `Line ${HEADER_LINES + i + 1} of the AWD file, ${describe(line)}, does not start with a count.`,
    );
  });
  const epoch = SHORT_EPOCHS[code.toUpperCase()] ?? 15 * Number(code);
  return tabulateEpochs(readStart(`${date} ${time}`), epoch, { activity });
}
