import { toNumber } from '../cells/to-number.js';
import { invalidFile } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import { readStart, tabulateEpochs } from './epoch-table.js';

/** The motion channel of a MotionWatch's .mtn file, which is XML. */
export function readMotionware(text: string): RawTable {
  const channel = text.split('<channel>').find((each) => /^\s*<name>motion</i.test(each)) ?? '';
  const find = (pattern: RegExp, within = channel) => pattern.exec(within)?.[1] ?? '';
  const data = find(/<data encoding="text">([^<]*)</).replace(/,\s*$/, '');
  if (data === '') throw invalidFile('The MotionWatch file has no channel of motion, as text.');
  const start = readStart(find(/<name>=StartTime<\/name>\s*<content>([^<]*)</, text));
  if (Number(find(/<offset>([^<]*)</)) !== 0)
    throw invalidFile(
      "The MotionWatch file's motion starts after its recording. Export it as AWD.",
    );
  const activity = data.split(',').map((cell) => toNumber(cell.trim(), '.') ?? null);
  return tabulateEpochs(start, Number(find(/<epoch>([^<]*)</)), { activity });
}
