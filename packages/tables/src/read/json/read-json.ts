import { UndulaError } from '@undula/linalg-core';
import { describe, isRecord } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { chooseObject } from '../choose-object.js';
import { invalidFile, noData } from '../file-errors.js';
import { findTable } from '../grid/find-table.js';
import { checkLimit, checkShape } from '../limits.js';
import { type Cell, type RawColumn, type RawTable, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { countCharacter } from '../text/count-character.js';
import { checkLengths } from './check-lengths.js';
import { markNumbers, typedSpelling } from './mark-numbers.js';
import { parseJson } from './parse-json.js';
import { isTimeItem, unnest } from './unnest.js';

const isArray = (value: unknown): value is unknown[] => Array.isArray(value);
const isScalar = (value: unknown) => typeof value !== 'object' || value === null;
const isColumn = (value: unknown): value is unknown[] => isArray(value) && value.every(isScalar);
const holdsRows = (value: unknown): boolean =>
  isArray(value) ? value.length > 0 : isRecord(value) && Object.values(value).some(holdsRows);

function isKeyedByTime(value: unknown): boolean {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return entries.length > 2 && entries.every(([key, item]) => isTimeItem(key) && !isArray(item));
}

/** Reads JSON, or JSON Lines. */
export function readJson(given: string, settings: Settings): RawTable {
  checkLengths(given);
  const text = settings.text ? markNumbers(given) : given;
  const isLines = settings.format ? settings.format === 'jsonl' : looksLikeLines(text);
  if (!isLines) return fromValue(parseJson(text), settings);
  const filled = text
    .split('\n')
    .flatMap((line, i) => (/^\s*(\/\/|#|$)/.test(line) ? [] : [{ line, number: i + 1 }]));
  const rows = filled.map(({ line, number }) => parseJson(line.replace(/,\s*$/, ''), number));
  return fromRows(
    rows,
    settings,
    filled.map(({ number }) => number),
  );
}

/** The first line is a whole value, and more follows. */
function looksLikeLines(text: string): boolean {
  const [first, second] = text
    .replace(/^(\/\/|#).*/gm, '')
    .trim()
    .split(/\n\s*/, 2);
  if (second === undefined) return false;
  const bare = first.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/g, '');
  const count = (brackets: string) =>
    countCharacter(bare, brackets[0]) + countCharacter(bare, brackets[1]);
  return /^[[{]/.test(bare) && /^[[{]/.test(second) && count('[{') === count(']}');
}

function fromValue(value: unknown, settings: Settings): RawTable {
  if (isArray(value)) {
    // Some services send a record about the page, and then its rows.
    const [about, rows] = value;
    const isPaged = value.length === 2 && isRecord(about) && isArray(rows) && isRecord(rows[0]);
    return fromRows(isPaged ? rows : value, settings);
  }
  if (!isRecord(value)) throw invalidFile(`The JSON holds ${describe(value)}, not a table.`);
  const entries = Object.entries(value);
  if (entries.length === 0) throw noData();
  if (settings.object === undefined) {
    const { columns = value.column_names, data = value.values, index } = value;
    if (isColumn(columns) && isArray(data) && data.every(isArray)) {
      const table = fromRows([columns, ...data], { ...settings, header: true, transpose: false });
      const named = isColumn(index) && index.some((label, i) => toCell(label) !== i);
      if (!named || index.length !== table.lines?.length) return table;
      return { ...table, columns: [toColumn(ROW_NAMES, index), ...table.columns] };
    }
    const lists = entries.filter((entry): entry is [string, unknown[]] => isColumn(entry[1]));
    if (lists.length > 0 && entries.every(([, item]) => isColumn(item) || !holdsRows(item))) {
      if (lists.length < entries.length)
        settings.notify(note('SKIPPED_KEYS', 'Skipped the keys that hold no array.'));
      return fromColumns(lists);
    }
    if (isKeyedByTime(value))
      return fromRows(
        entries.map(([time, item]) => ({ time, ...(isRecord(item) ? item : { value: item }) })),
        settings,
      );
    if (entries.every(([, item]) => isScalar(item))) return fromRows([value], settings);
    const keyed = entries.filter(([, item]) => isKeyedByTime(item));
    if (keyed.length === 1 && entries.length > 1 && !holdsRows(value))
      return fromValue(chooseObject(new Map(entries), isKeyedByTime, settings), settings);
    if (!holdsRows(value) && entries.every(([, item]) => isRecord(item))) return fromKeyed(value);
  }
  const inner = chooseObject(new Map(entries), holdsRows, settings);
  return fromValue(inner, { ...settings, object: undefined });
}

function fromColumns(lists: readonly [string, unknown[]][]): RawTable {
  const [firstName, { length }] = lists[0];
  const other = lists.find(([, items]) => items.length !== length);
  if (other) {
    throw invalidFile(
      `Column ${describe(other[0])} has ${other[1].length} values, but ${describe(firstName)} has ${length}. Make them equally long.`,
      { option: 'object', when: 'To read only one' },
    );
  }
  if (length === 0) throw noData();
  checkShape(length, lists.length);
  return { columns: lists.map(([name, items]) => toColumn(name, items)) };
}

/** Columns as objects from row label to value, which is what pandas writes by default. */
function fromKeyed(value: Record<string, unknown>): RawTable {
  const columns = Object.entries(value).map(
    ([name, cells]) => [name, new Map(Object.entries(cells as object))] as const,
  );
  const labels = [...new Set(columns.flatMap(([, cells]) => [...cells.keys()]))];
  checkShape(labels.length, columns.length);
  const lists = columns.map(([name, cells]): [string, unknown[]] => [
    name,
    labels.map((label): unknown => cells.get(label)),
  ]);
  if (labels.some((label, i) => label !== String(i))) lists.unshift([ROW_NAMES, labels]);
  return fromColumns(lists);
}

function fromRows(rows: readonly unknown[], settings: Settings, lines?: number[]): RawTable {
  if (rows.length === 0) throw noData();
  checkLimit('rows', rows.length);
  if (rows.every(isScalar)) return { columns: [toColumn('', rows)], lines };
  if (rows.every(isColumn)) {
    const grid = rows.map((row, i) => ({
      line: lines?.[i] ?? i + 1,
      cells: row.map(toCell),
      typed: settings.text && row.map(typedSpelling),
    }));
    return findTable(grid, { ...settings, skip: 0 });
  }
  const series = unnest(rows);
  if (series) return fromRows(series, settings);
  const [only] = rows;
  // One record with nothing but a list of records is a wrapper.
  if (
    rows.length === 1 &&
    isRecord(only) &&
    Object.values(only).some((item) => isArray(item) && isRecord(item[0]) && holdsRows(item[0]))
  )
    return fromValue(only, settings);

  // Keyed by the whole path, since {"a.b": 1} and {"a": {"b": 2}} share a name.
  const columns = new Map<string, { name: string; items: unknown[] }>();
  const add = (record: Record<string, unknown>, i: number, path: string, prefix: string) => {
    for (const [key, item] of Object.entries(record)) {
      const id = `${path}${key.length}:${key}`;
      if (isRecord(item)) add(item, i, id, `${prefix}${key}.`);
      else {
        let column = columns.get(id);
        if (!column) {
          checkShape(rows.length, columns.size + 1);
          columns.set(
            id,
            (column = { name: prefix + key, items: new Array<unknown>(rows.length).fill(null) }),
          );
        }
        column.items[i] = item;
      }
    }
  };
  rows.forEach((row, i) => {
    if (isRecord(row)) add(row, i, '', '');
    else if (row !== null) {
      throw invalidFile(`Row ${lines?.[i] ?? i + 1} is ${describe(row)}, not an object of cells.`);
    }
  });
  if (columns.size === 0) throw noData();
  return {
    columns: [...columns.values()].map(({ name, items }) => toColumn(name, items, lines)),
    lines,
  };
}

function toCell(item: unknown): Cell {
  const spelling = typedSpelling(item);
  if (spelling !== undefined) return Number(spelling);
  return typeof item === 'string' ? item.trim() : ((item ?? null) as Cell);
}

function toColumn(name: string, items: readonly unknown[], lines?: number[]): RawColumn {
  const i = items.findIndex((item) => !isScalar(item));
  if (i < 0)
    return {
      name,
      cells: items.map(toCell),
      typed: items.some(typedSpelling) ? items.map(typedSpelling) : undefined,
    };
  const message = `Row ${lines?.[i] ?? i + 1}, column ${describe(name)} holds ${describe(items[i])}, not one value.`;
  return {
    name,
    read() {
      throw new UndulaError('INVALID_DATA', message);
    },
  };
}
