import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import type { DataTable } from '../data-table.js';
import { buildTable } from './build-table.js';
import { toContent } from './bytes/to-content.js';
import { invalidFile } from './file-errors.js';
import { turnTable } from './grid/turn-table.js';
import type { RawTable } from './raw-table.js';
import { readContent } from './read-content.js';
import { checkReadOptions, type ReadOptions, type Settings } from './read-options.js';

const MOST_ALIKE = 5;
const FILE_NAME =
  /^[^\n\r]{1,1000}\.(csv|tsv|txt|jsonl?|xlsx?|ods|parquet|zip|rda|rds|rdata|gz|bz2|xz)$/i;

/**
 * Reads CSV, TSV, aligned text, JSON, JSON Lines, xlsx, xls, ods, Parquet, .rda or .rds into
 * columns, also from a zip archive or a compressed file. The format, encoding, delimiter, header,
 * decimal mark and order of dates are found from the content. Where the content does not settle
 * one, the error has the code `AMBIGUOUS_FILE` and its `remedy` is the option that does.
 *
 * @param input - The file's content, not its path. Pass bytes where you can, so that the encoding
 * can be found.
 * @param options - Settings that overrule what is found from the content. Most files need none.
 *
 * @example
 * ```ts
 * import { readTable } from 'undula/tables';
 *
 * const table = await readTable('day;sales\n30.01.2020;1.234,5\n31.01.2020;NA\n');
 * console.log(table); // { day: ['2020-01-30', '2020-01-31'], sales: [1234.5, null] }
 * ```
 */
export async function readTable(
  input: string | Uint8Array | ArrayBuffer | Blob,
  options: ReadOptions = {},
): Promise<DataTable> {
  const settings = checkReadOptions(options);
  if (typeof input === 'string' && FILE_NAME.test(input))
    throw invalidFile(
      `readTable takes a file's content, but ${describe(input)} is its name. Read it first, with readFile or fetch.`,
    );
  const content = await toContent(input, settings.maxBytes);
  return readWith((quiet) => readContent(content, quiet), settings);
}

/** Names and parses the columns that a format's reader finds. */
export async function readWith(
  readRaw: (settings: Settings) => Promise<RawTable>,
  settings: Settings,
): Promise<DataTable> {
  // Notices wait until decoding is over, so that a handler's own error is not taken for damage.
  const notices = new Map<string, Notice>();
  const quiet = {
    ...settings,
    notify: (notice: Notice) => void notices.set(notice.message, notice),
  };
  try {
    const raw = await readRaw(quiet);
    const table = buildTable(
      settings.transpose && !raw.turned ? turnTable(raw, quiet) : raw,
      quiet,
    );
    if (!Object.hasOwn(table, 'notices'))
      Object.defineProperty(table, 'notices', {
        value: withNotices(shorten([...notices.values()])).notices,
      });
    return Object.freeze(table);
  } finally {
    for (const notice of shorten([...notices.values()])) settings.notify(notice);
  }
}

/** A wide table may have one notice for every column. The first then stands for all. */
function shorten(notices: readonly Notice[]): Notice[] {
  const toKind = ({ code, severity }: Notice) => `${severity} ${code}`;
  return [...new Set(notices.map(toKind))].flatMap((kind) => {
    const alike = notices.filter((notice) => toKind(notice) === kind);
    const [first] = alike;
    const series = first.series && { series: alike.flatMap((notice) => notice.series ?? []) };
    return alike.length <= MOST_ALIKE
      ? alike
      : {
          ...first,
          ...series,
          message: `${first.message} There are ${alike.length - 1} more like this.`,
        };
  });
}
