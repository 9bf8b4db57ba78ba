import { Random } from '@undula/linalg-core';
import { toColumns } from '@undula/linalg-core/internal/checks';
import {
  chooseGroups,
  countCells,
  findHead,
  findTime,
  isLabelName,
  isPartName,
  keyOfRow,
  scanRows,
  type TextHead,
  type TypedRow,
} from '@undula/tables/internal';
import { timeNames } from '../input/in-time-order.js';
import { Source } from '../input/source.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { namedRoles } from '../models/forecast/roles.js';
import { detachRow, type LongFile, type StepProgress } from './long-file.js';
import { readTyped } from './read-typed.js';

/** So many rows from all over a file show what its columns hold. */
const SPREAD_ROWS = 20_000;
/** The rows of some times show which labels tell series apart. They are at most so many, unless that leaves too few times. */
const SECTION_ROWS = 200_000;
const FEWEST_TIMES = 4;

/** What must be known of a long table before its rows can be sorted by series. */
export interface LongLayout {
  readonly head: TextHead;
  readonly rows: number;
  /** All the columns, and those that hold text. */
  readonly names: readonly string[];
  readonly labels: readonly string[];
  readonly time: readonly string[];
  readonly groups: readonly string[];
}

/** Goes through the rows of a file, a piece at a time. */
export async function eachRow(
  file: LongFile,
  head: TextHead,
  take: (row: TypedRow) => void,
  report: (done: number) => void,
): Promise<number> {
  let done = 0;
  for await (const rows of scanRows(file(), head)) {
    for (const row of rows) take(row);
    report((done += rows.length));
  }
  return done;
}

/** The key of a row in some columns. */
export function keyReader(
  { head, names }: Pick<LongLayout, 'head' | 'names'>,
  columns: readonly string[],
): (row: TypedRow) => string {
  const places = columns.map((name) => names.indexOf(name)).sort((a, b) => a - b);
  return ({ text }) => keyOfRow(text, places, head.delimiter);
}

async function readHead(file: LongFile, { delimiter, decimal, header, skip, format }: AutoFlags) {
  let start = '';
  for await (const piece of file()) if ((start += piece).length > 2 ** 16) break;
  return findHead(start, {
    delimiter,
    decimal,
    header,
    skip,
    format: format === 'parquet' ? undefined : format,
  });
}

/** Rows drawn evenly from a whole file. A fixed stride could meet each series at the same time. */
async function drawRows(file: LongFile, head: TextHead, report: (done: number) => void) {
  const random = new Random(1);
  const drawn: TypedRow[] = [];
  let seen = 0;
  const draw = (row: TypedRow) => {
    const place = seen++ < SPREAD_ROWS ? drawn.length : Math.floor(random.uniform() * seen);
    if (place < SPREAD_ROWS) drawn[place] = detachRow(row);
  };
  return { rows: await eachRow(file, head, draw, report), drawn };
}

/** All the rows of some of the times that were drawn. */
async function takeSection(
  file: LongFile,
  head: TextHead,
  drawn: readonly TypedRow[],
  readTime: (row: TypedRow) => string,
  report: (done: number) => void,
): Promise<TypedRow[]> {
  const byTime = new Map(drawn.map((row): [string, TypedRow[]] => [readTime(row), []]));
  const times = [...byTime.keys()];
  let held = 0;
  const take = (row: TypedRow) => {
    if (byTime.get(readTime(row))?.push(detachRow(row))) held++;
    while (held > SECTION_ROWS && times.length > FEWEST_TIMES) {
      const dropped = times.pop() as string;
      held -= byTime.get(dropped)?.length ?? 0;
      byTime.delete(dropped);
    }
  };
  await eachRow(file, head, take, report);
  return [...byTime.values()].flat();
}

/** The layout of a table with a column of times and labels of series. Any other has none. */
export async function findLayout(
  file: LongFile,
  flags: AutoFlags,
  onProgress?: (progress: StepProgress) => void,
): Promise<LongLayout | undefined> {
  const head = await readHead(file, flags);
  if (!head) return undefined;
  const named = [flags.time, flags.y, flags.by].flatMap(timeNames).filter(isPartName);
  /** A bad row or cell is its own series' fault, and is met again there. */
  const read = (rows: readonly TypedRow[], labels: (name: string) => boolean) =>
    readTyped(
      head,
      rows
        .filter(({ text }) => countCells(text, head.delimiter) <= head.width)
        .sort((a, b) => a.line - b.line),
      flags,
      { named, labels },
      [],
    );

  const { rows, drawn } = await drawRows(file, head, (done) =>
    onProgress?.({ step: 'Reading', done, unit: 'rows' }),
  );
  const { source, kept } = await read(drawn, () => false);
  // Columns of months or hours were unfolded into rows.
  if (source.rows !== kept.length) return undefined;
  const { names, faults, sound } = source;
  const known = namedRoles(new Source(source.table, names), flags);
  const taken = Object.values(known).flat();
  const isFree = (name: string) => !taken.includes(name);
  const found = findTime(toColumns('table', sound), Object.keys(sound).filter(isFree));
  const firstDated = names.find(
    (name) => found.includes(name) || faults.get(name)?.kind === 'date',
  );
  const time = known.time ?? (firstDated && faults.has(firstDated) ? [firstDated] : found);
  if (time.length === 0) return undefined;

  async function findGroups() {
    const table = { head: head as TextHead, names };
    const section = await takeSection(file, table.head, drawn, keyReader(table, time), (done) =>
      onProgress?.({ step: 'Finding the series', done, total: rows, unit: 'rows' }),
    );
    const part = (await read(section, (name) => time.includes(name))).source;
    const free = Object.keys(part.sound).filter((name) => isFree(name) && !time.includes(name));
    const codes = names.filter(
      (name) => part.faults.has(name) && isLabelName(name) && isFree(name),
    );
    const isCounting = flags.aggregate === 'count' && flags.y === undefined;
    return chooseGroups(toColumns('table', part.table), time, [...free, ...codes], {
      values: isCounting ? ['count'] : (known.values ?? (part.faults.size > 0 ? [] : undefined)),
    });
  }
  const groups = known.groups ?? (await findGroups());
  const { labels } = new Source(sound);
  return groups.length > 0 ? { head, rows, names, labels, time, groups } : undefined;
}
