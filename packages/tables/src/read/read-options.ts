import type { Notice, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkName,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
} from '@undula/linalg-core/internal/checks';
import { type Notify, publishNotice } from '@undula/linalg-core/internal/notices';
import { DEFAULT_MAX_BYTES, LARGEST_MAX_BYTES } from './limits.js';

/** Options of {@link readTable}. Most files need none. */
export interface ReadOptions {
  /** The file's format. By default it is found from the content. */
  readonly format?:
    'csv' | 'tsv' | 'json' | 'jsonl' | 'xlsx' | 'xls' | 'ods' | 'parquet' | 'rda' | 'rds';
  /** The encoding of text that has no byte-order mark, such as `'windows-1251'` or `'shift_jis'`. */
  readonly encoding?: string;
  /** The character between cells. A space stands for any run of spaces and tabs. */
  readonly delimiter?: string;
  /** The decimal mark. The other of the two may then separate thousands. */
  readonly decimal?: '.' | ',';
  /** The order of day, month and year in dates such as 01/02/2024. */
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Whether the table's first row holds the names of the columns. */
  readonly header?: boolean;
  /**
   * How many lines of text, or rows of a sheet, come before the table. If it is given, the reader
   * does not look for a title to skip.
   */
  readonly skip?: number;
  /** A workbook's sheet, by name or by position from 1. The default is the first with numbers. */
  readonly sheet?: string | number;
  /** Which table to read, where an R file, a JSON object or a zip archive holds several. */
  readonly object?: string;
  /**
   * The columns to keep exactly as they were typed, such as codes with leading zeros. Give their
   * names, or a function that tests a name.
   */
  readonly text?: readonly string[] | ((name: string) => boolean);
  /**
   * Further words and numbers that stand for a missing value. A code such as −999, far from a
   * column's other values, is taken for one unasked; `false` keeps it as a number.
   */
  readonly missing?: readonly (string | number)[] | false;
  /** Whether to turn rows into columns, before the header and the types are found. */
  readonly transpose?: boolean;
  /** Whether times keep the file's offset and zone, as in `2020-06-01T08:00:00+01:00[Europe/London]`. */
  readonly keepZones?: boolean;
  /**
   * A function that says, from its name, whether to read a column. The others are not parsed, so a
   * bad cell in them causes no error.
   */
  readonly select?: (name: string) => boolean;
  /** A function that is told each column's name and first value, as text, just before `select` is asked. */
  readonly onColumn?: (name: string, first: string) => void;
  /**
   * A function that is told why a column cannot be read. With it, such a column is kept as text, or
   * left empty, and the others are read.
   */
  readonly onBadColumn?: (name: string, error: UndulaError) => void;
  /** The largest size of the file, and of its decompressed content. The default is 128 MiB. */
  readonly maxBytes?: number;
  /**
   * A function that is told whatever had to be guessed or skipped, such as a code page, a title or
   * a footer. The table's `notices` hold the same.
   */
  readonly onNotice?: (notice: Notice) => void;
  /** A function that is told the message of each of those notices. */
  readonly onWarning?: (message: string) => void;
  /**
   * A function that is told the names of a workbook's sheets, so that you can offer a choice of
   * them. Sheets that hold only a chart are left out.
   */
  readonly onSheets?: (names: readonly string[]) => void;
}

/** Checked options, with their defaults. */
export interface Settings extends Omit<ReadOptions, 'onNotice' | 'onWarning'> {
  readonly maxBytes: number;
  readonly notify: Notify;
}

type Check = (name: string, value: unknown) => unknown;

const CHECKS: Record<keyof ReadOptions, Check> = {
  format: (name, value) =>
    checkChoice(name, value, [
      'csv',
      'tsv',
      'json',
      'jsonl',
      'xlsx',
      'xls',
      'ods',
      'parquet',
      'rda',
      'rds',
    ]),
  encoding: checkEncoding,
  delimiter(name, value) {
    if (typeof value === 'string' && /^[^"\r\n\uFEFF]$/.test(value)) return;
    throw invalidArgument(name, 'one character other than a quote or a line end', value);
  },
  decimal: (name, value) => checkChoice(name, value, ['.', ',']),
  dateOrder: (name, value) => checkChoice(name, value, ['dmy', 'mdy', 'ymd']),
  header: checkBoolean,
  skip: (name, value) => checkInteger(name, value, 0),
  sheet: (name, value) =>
    typeof value === 'number' ? checkInteger(name, value, 1) : checkName(name, value),
  object: checkName,
  text(name, value) {
    if (typeof value === 'function') return;
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return;
    throw invalidArgument(name, 'an array of column names, or a function of a name', value);
  },
  missing(name, value) {
    const isMark = (item: unknown) => typeof item === 'string' || typeof item === 'number';
    if (value === false || (Array.isArray(value) && value.every(isMark))) return;
    throw invalidArgument(name, 'an array of words and numbers, or false', value);
  },
  onColumn: checkOptionalFunction,
  onBadColumn: checkOptionalFunction,
  transpose: checkBoolean,
  keepZones: checkBoolean,
  select: checkOptionalFunction,
  maxBytes: (name, value) => checkInteger(name, value, 1, LARGEST_MAX_BYTES),
  onNotice: checkOptionalFunction,
  onWarning: checkOptionalFunction,
  onSheets: checkOptionalFunction,
};

function checkEncoding(name: string, value: unknown): void {
  try {
    new TextDecoder(checkName(name, value));
  } catch {
    throw invalidArgument(name, 'an encoding such as utf-8, utf-16le or windows-1252', value);
  }
}

export function checkReadOptions(options: ReadOptions): Settings {
  const names = Object.keys(CHECKS) as (keyof ReadOptions)[];
  checkOptions('readTable', options, names);
  for (const name of names) {
    if (options[name] !== undefined) CHECKS[name](name, options[name]);
  }
  const { maxBytes = DEFAULT_MAX_BYTES, onNotice, onWarning, ...settings } = options;
  const notify = (notice: Notice) => {
    onNotice?.(publishNotice(notice));
    onWarning?.(notice.message);
  };
  return { ...settings, maxBytes, notify };
}
