import { readRows, type TextHead, type TypedRow } from '@undula/tables/internal';
import { type Needs, parseSource } from '../input/parse-source.js';
import { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ReadFlags } from '../options/flags.js';

/** Some rows of a file, as every analysis would read them. `kept` has the index in `rows` of each row that was read. */
export async function readTyped(
  head: TextHead,
  rows: readonly TypedRow[],
  flags: ReadFlags,
  needs: Needs,
  notices: DatedNotice[],
): Promise<{ source: Source; kept: number[] }> {
  let kept: number[] = [];
  const { table, names, faults } = await parseSource(
    async (options) => {
      const read = await readRows(head, rows, options);
      ({ kept } = read);
      return read.table;
    },
    flags,
    { ...needs, zones: true, lenient: true },
    notices,
  );
  const origin = { rows: kept.map((i) => rows[i].line - head.lines.length - 1) };
  return { source: new Source(table, names, origin, faults), kept };
}
