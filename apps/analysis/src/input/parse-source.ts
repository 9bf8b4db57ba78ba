import { type DataTable, type ReadOptions, readTable } from '@undula/tables';
import {
  classify,
  fillFlags,
  isPartName,
  isUnitName,
  mayHoldTimes,
  unfoldParts,
} from '@undula/tables/internal';
import type { DatedNotice } from '../notices/dated-notice.js';
import { READ_OPTIONS, type ReadFlags } from '../options/flags.js';
import { type Fault, loosely, Source } from './source.js';

/** What is known of a file's columns before it is read. */
export interface Needs {
  /** The columns to read, beside those that may hold times or units. Default: all. */
  readonly wanted?: readonly string[];
  /** The columns that the user has named, where all are read. */
  readonly named?: readonly string[];
  /** Those that are text, whatever they look like. */
  readonly labels?: readonly string[] | ((name: string) => boolean);
  /** Whether times keep their offsets and zones, for the calendar. */
  readonly zones?: boolean;
  /** Whether a column of numbers with a bad cell is an error only if it is used. */
  readonly lenient?: boolean;
}

/** Reads a table as every analysis takes it. A column that cannot be read is an error only where it could matter. */
export async function parseSource(
  content: string | Uint8Array | ((options: ReadOptions) => Promise<DataTable>),
  flags: ReadFlags,
  { wanted, named = wanted ?? [], labels = [], zones = false, lenient = false }: Needs,
  notices: DatedNotice[],
): Promise<Source> {
  const firsts = new Map<string, string>();
  const faults = new Map<string, Fault>();
  const notify = (notice: DatedNotice) => void notices.push(notice);
  const isAmong = (list: readonly string[], name: string) =>
    list.some((other) => loosely(other) === loosely(name));
  const mayUnfold = !named.some(isPartName);
  const mayMatter = (name: string, first: string) =>
    firsts.size === 1 ||
    mayHoldTimes(name, first) ||
    isUnitName(name) ||
    (mayUnfold && isPartName(name));
  const readContent =
    typeof content === 'function' ? content : (options: ReadOptions) => readTable(content, options);
  const read = await readContent({
    ...Object.fromEntries(READ_OPTIONS.map((name) => [name, flags[name]])),
    onColumn: (name, first) => firsts.set(name, first),
    select: (name) => !wanted || isAmong(wanted, name) || mayMatter(name, firsts.get(name) ?? ''),
    text: (name) =>
      isAmong(flags.text ?? [], name) ||
      (typeof labels === 'function' ? labels(name) : isAmong(labels, name)),
    keepZones: zones,
    onSheets: flags.onSheets,
    onNotice: notify,
    onBadColumn: (name, error) => faults.set(name, { error, kind: classify(firsts.get(name)) }),
  });

  const mayFold = mayUnfold && [...firsts.keys()].filter(isPartName).length > 3;
  for (const [name, { error, kind }] of faults) {
    const isSuspect = !wanted && !lenient && kind !== 'date' && kind !== 'missing';
    if (isSuspect || isAmong(named, name) || (mayFold && isPartName(name))) throw error;
  }
  const unfolded = mayUnfold ? unfoldParts(read, notify) : undefined;
  const table = unfolded ?? read;

  const source = new Source(
    fillFlags(table, notify),
    unfolded ? undefined : [...firsts.keys()],
    {},
    faults,
  );
  for (const name of flags.text ?? []) if (!unfolded) source.resolve(name);
  return source;
}
