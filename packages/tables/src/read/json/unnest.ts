import { findEpochUnit, mentionsTime } from '@undula/calendar/internal';
import { isRecord } from '@undula/linalg-core/internal/checks';
import { classify } from '../cells/classify.js';
import { typedSpelling } from './mark-numbers.js';

type Fields = readonly (readonly [name: string, item: unknown])[];

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const isTimeItem = (item: unknown): boolean => {
  const text = typedSpelling(item) ?? String(item);
  return classify(text) === 'date' || findEpochUnit([Number(text)]) !== undefined;
};

/** A record's items by their whole names. A list of one record is that record. */
function listFields(record: object, prefix = ''): Fields {
  return Object.entries(record).flatMap(([key, item]: [string, unknown]): Fields => {
    const only =
      isList(item) && item.length === 1 && isRecord(item[0]) && !holdsTimes(item) ? item[0] : item;
    return isRecord(only) ? listFields(only, `${prefix}${key}.`) : [[prefix + key, only]];
  });
}

/** Whether a list is of times, or of pairs or records that have one. */
function holdsTimes(item: unknown): item is unknown[] {
  if (!isList(item)) return false;
  const [first] = item;
  if (isRecord(first))
    return Object.entries(first).some(([key, each]) => mentionsTime(key) && isTimeItem(each));
  return isList(first) ? first.some(isTimeItem) : isTimeItem(first);
}

/** The names of the cells of a pair or a longer row: those that its record lists, or else time and value. */
function nameCells(row: readonly unknown[], fields: Fields): string[] {
  const listed = fields.find(
    ([name, item]) => /^(columns|column_names|fields)$/.test(name) && isList(item),
  );
  if (listed) return (listed[1] as unknown[]).map(String);
  const time = row.findIndex(isTimeItem);
  return row.map((_, j) =>
    j === time ? 'time' : row.length > 2 ? `value${j + Number(j < time)}` : 'value',
  );
}

/** A row for each time of a record's lists, with the record's other items repeated. */
function spread(record: object): object[] | undefined {
  const fields = listFields(record);
  const times = fields
    .map(([, item]) => item)
    .filter(holdsTimes)
    .sort((a, b) => b.length - a.length)
    .at(0);
  if (!times) return undefined;
  const shared = fields.filter(([, item]) => !isList(item));
  const [first] = times;
  if (isRecord(first))
    return times.map((row) => ({ ...Object.fromEntries(shared), ...(row as object) }));
  if (isList(first)) {
    const names = nameCells(first, fields);
    return times.map((row) =>
      Object.fromEntries([
        ...shared,
        ...names.map((name, j) => [name, isList(row) ? row[j] : null] as const),
      ]),
    );
  }
  const lists = fields.filter(([, item]) => isList(item) && item.length === times.length);
  return times.map((_, i) =>
    Object.fromEntries([
      ...shared,
      ...lists.map(([name, items]) => [name, (items as unknown[])[i]] as const),
    ]),
  );
}

/** The rows of records that each hold a whole series, as monitoring services send them. Other records give nothing. */
export function unnest(records: readonly unknown[]): object[] | undefined {
  const first = records.slice(0, 20).filter(isRecord);
  // A row with its own time and a short list of others is still one row.
  const holdsSeries = (record: object) =>
    (spread(record)?.length ?? 0) >
    (records.length > 1 && Object.values(record).some(isTimeItem) ? 10 : 1);
  if (!first.some(holdsSeries)) return undefined;
  return records.flatMap((record) => (isRecord(record) ? (spread(record) ?? []) : []));
}
