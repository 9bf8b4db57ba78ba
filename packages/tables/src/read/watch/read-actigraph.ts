import { toNumber } from '../cells/to-number.js';
import { invalidFile } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { splitRows } from '../text/split-rows.js';
import { readStart, tabulateEpochs } from './epoch-table.js';

/** ActiLife's CSV of counts: ten lines of header, and then rows with or without names and dates. The first axis is the activity. */
export function readActigraph(text: string, settings: Settings): RawTable {
  const end = /^"?-{20,}"?[,;]*$/m.exec(text);
  const header = text.slice(0, end?.index);
  const find = (pattern: RegExp) => pattern.exec(header)?.[1] ?? '';
  const [hours, minutes, seconds] = find(/Epoch Period \S+ ([\d:]+)/)
    .split(':')
    .map(Number);
  const epoch = 3600 * hours + 60 * minutes + seconds;
  if (!end || !(epoch > 0))
    throw invalidFile(
      'The ActiGraph file has no epochs. Export counts, and not raw accelerations.',
    );
  const format = find(/date format (\w)/).toLowerCase();
  const start = readStart(
    `${find(/Start Date ([^\s,;"]+)/)} ${find(/Start Time ([\d:]+)/)}`,
    settings.dateOrder ?? (format === 'd' ? 'dmy' : format === 'y' ? 'ymd' : 'mdy'),
  );
  const body = text.slice(end.index + end[0].length).trim();
  const rows = splitRows(body, /[;\t]/.exec(body.slice(0, 200))?.[0] ?? ',').map(({ cells }) =>
    cells.map(String),
  );
  const named = rows.at(0)?.findIndex((cell) => /^(axis ?1|activity)$/i.test(cell)) ?? -1;
  const epochs = named < 0 ? rows : rows.slice(1);
  const column = named < 0 ? rows.at(0)?.findIndex((cell) => /^\d+$/.test(cell)) : named;
  if (column === undefined || column < 0)
    throw invalidFile('The ActiGraph file has no column of counts, such as Axis1.');
  const activity = epochs.map((row) => toNumber(row.at(column) ?? '', '.') ?? null);
  return tabulateEpochs(start, epoch, { activity });
}
