import { readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import {
  type DatedNotice,
  joinSources,
  parseSource,
  type Reader,
  type ReadFlags,
  Source,
} from '@undula/analysis';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { describe, extendError, failure, ownFailure } from '@undula/linalg-core/internal/checks';
import { distinctNotices, note } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { DEFAULT_MAX_BYTES, noData } from '@undula/tables/internal';
import { readBytes } from './read-bytes.js';

/** What Spark, Hadoop and the system leave beside the parts. */
const LITTER = /(^|[\\/])[._]/;

export const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** The columns that the folders above a part name, as in `year=2024/shop=a/part-0.parquet`. */
function readPartition(path: string, rows: number): Record<string, Cell[]> {
  const pairs = dirname(path)
    .split(sep)
    .flatMap((folder) => {
      const [, name, text] =
        /^([^=]+)=(.*)$/.exec(
          folder.replace(/%[\dA-F]{2}/g, (code) =>
            String.fromCharCode(parseInt(code.slice(1), 16)),
          ),
        ) ?? [];
      const cell =
        text === '__HIVE_DEFAULT_PARTITION__'
          ? null
          : String(Number(text)) === text
            ? Number(text)
            : text;
      return name ? [[name, new Array<Cell>(rows).fill(cell)] as const] : [];
    });
  return Object.fromEntries(pairs);
}

/** The reader of a folder of Parquet files, or of other files named `part-`, which are one table. */
export function folderReader(folder: string, flags: ReadFlags): Reader {
  return async (needs, notices) => {
    const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter(
        (path) =>
          !LITTER.test(path) &&
          /\.(parquet|parq|pq)$|(^|[\\/])part-[^\\/]*$/i.test(path) &&
          !isFolder(join(folder, path)),
      )
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const { maxBytes = DEFAULT_MAX_BYTES } = flags;
    if (sum(paths.map((path) => statSync(join(folder, path)).size)) > maxBytes)
      throw failure(
        'LIMIT_EXCEEDED',
        `The files of ${describe(folder)} are larger than ${maxBytes} bytes.`,
        { option: 'maxBytes', when: 'To read them' },
      );

    const parts: Source[] = [];
    const heard: DatedNotice[] = [];
    for (const path of paths) {
      const part = await parseSource(
        await readBytes(join(folder, path)),
        flags,
        needs,
        heard,
      ).catch(ownFailure);
      // A worker that had no rows still writes its part.
      if (part instanceof UndulaError && part.message === noData().message) continue;
      if (part instanceof UndulaError) throw extendError(part, ` That is in ${describe(path)}.`);
      const partition = readPartition(path, part.rows);
      parts.push(
        new Source(
          { ...partition, ...part.table },
          [...Object.keys(partition), ...part.names],
          {},
          part.faults,
        ),
      );
    }
    if (parts.length === 0)
      throw failure(
        'INVALID_FILE',
        `Cannot read ${describe(folder)}: it is a folder, with no Parquet parts that have rows.`,
      );
    notices.push(
      note('CHOSEN_TABLE', `Read ${counted(parts.length, 'part')} as one table.`),
      ...distinctNotices(heard),
    );
    return joinSources(parts);
  };
}
