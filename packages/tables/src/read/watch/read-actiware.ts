import { formatDates } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';
import { readDates } from '../cells/read-dates.js';
import { remembering } from '../cells/remembering.js';
import { splitDate } from '../cells/split-date.js';
import { toNumber } from '../cells/to-number.js';
import { invalidFile } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { splitRows } from '../text/split-rows.js';

/** The first row of a table of epochs: its number, perhaps other numbers, a date and a time. */
const FIRST_ROW = /^"?\d+"?([,;\t])(?:"?\d+"?\1)*"?\d+[-/.]\d+[-/.]\d+"?\1[^\n]*\d:\d\d/m;
const CLOCK = /\d:\d\d/;

/** Numbers are spelt as the language has it, and so is the word for a missing one. */
const readNumber = (text: string) => toNumber(text, text.includes(',') ? ',' : '.') ?? null;

/**
 * The epochs of an Actiware export, which are its last table. Its words are in the user's language,
 * so columns are known by their order: the date, the time, perhaps an off-wrist flag, the activity.
 */
export function readActiware(text: string, settings: Settings): RawTable {
  const section = text.slice([...text.matchAll(/^"?-{5,} *[^-\s"]/gm)].at(-1)?.index);
  const first = FIRST_ROW.exec(section);
  const missing = () =>
    invalidFile('The Actiware export has no epochs. Export it again with its epoch-by-epoch data.');
  if (!first) throw missing();
  const above = section.slice(0, first.index).replace(/[\s,;]+$/, '');
  const [header, ...rows] = splitRows(section.slice(above.lastIndexOf('\n') + 1), first[1])
    .map(({ cells }) => cells.map((cell) => String(cell ?? '')))
    .filter((cells) => cells.some(Boolean));
  const clockAt = rows[0].findIndex((cell) => CLOCK.test(cell));
  const dateAt = rows[0].findIndex((cell) => splitDate(cell));
  const others = header
    .map((name, j) => ({ name, cells: rows.map((row) => readNumber(row.at(j) ?? '')) }))
    .filter(({ name, cells }, j) => j > clockAt && name && cells.some((cell) => cell !== null));
  const isFlag = (k: number) => others[k].cells.every((cell) => !cell || cell === 1);
  if (others.length === 0 || (others.length === 1 && isFlag(0))) throw missing();
  const names =
    isFlag(0) && !isFlag(1) && !/a[ck]ti|attiv/i.test(others[0].name)
      ? ['offWrist', 'activity']
      : ['activity'];

  const stamps = rows.map((row) => `${row[dateAt]} ${row[clockAt]}`);
  const dates = readDates(stamps, remembering(splitDate));
  if (typeof dates === 'number')
    throw invalidFile(`Epoch ${dates + 1} is dated ${describe(stamps[dates])}, which is no time.`);
  // Epochs follow each other, so the right order of day and month is the one with no leaps.
  const [times] = (settings.dateOrder ? [settings.dateOrder] : (['dmy', 'mdy', 'ymd'] as const))
    .map((order) => dates.times[order])
    .filter((each) => !each.some(Number.isNaN))
    .map((each) => ({ each, span: extent(each).reduce((low, high) => high - low) }))
    .sort((a, b) => a.span - b.span)
    .map(({ each }) => [...each]) as (number[] | undefined)[];
  if (!times)
    throw invalidFile('Some epochs of the Actiware export are dated on days that do not exist.', {
      option: 'dateOrder',
      when: 'For another order',
    });
  const columns = [
    { name: 'time', cells: formatDates(times) },
    ...others.map(({ name, cells }, k) => ({ name: names.at(k) ?? name, cells })),
  ];
  return {
    columns: columns.map(({ name, cells }) => ({ name, read: () => cells, first: cells[0] })),
  };
}
