import type { DataTable } from '../data-table.js';
import { checkReadOptions, type ReadOptions, type Settings } from '../read/read-options.js';
import { readWith } from '../read/read-table.js';
import { countCharacter } from '../read/text/count-character.js';
import { readText } from '../read/text/read-text.js';
import type { TypedRow } from './scan-rows.js';
import type { TextHead } from './text-head.js';

/**
 * Reads some of a file's rows as `readTable` would a file of only those. An error gives a row's
 * number in the whole file. `kept` has the index in `rows` of each row of the table.
 */
export async function readRows(
  { lines: head, delimiter }: TextHead,
  rows: readonly TypedRow[],
  options: ReadOptions,
): Promise<{ table: DataTable; kept: number[] }> {
  const rowOfLine = new Array<number>(head.length + 1).fill(0);
  rows.forEach(({ text }, i) => {
    for (let more = countCharacter(text, '\n'); more >= 0; more--) rowOfLine.push(i);
  });
  let kept: number[] = [];
  async function readRaw(settings: Settings) {
    const raw = await readText(head.join('') + rows.map(({ text }) => text).join('\n'), settings);
    const { length = 0 } = raw.lines ?? {};
    kept = Array.from({ length }, (_, i) => rowOfLine[raw.lines?.at(i) ?? 0]);
    return { ...raw, lines: { length, at: (i: number) => rows[kept[i]].line } };
  }
  const settings = checkReadOptions({ ...options, delimiter, format: undefined });
  return { table: await readWith(readRaw, settings), kept };
}
