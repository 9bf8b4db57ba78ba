import { describe } from '@undula/linalg-core/internal/checks';
import { lazy } from '@undula/linalg-core/internal/results';
import { invalidFile, noData } from '../file-errors.js';
import { checkShape } from '../limits.js';
import { type Cell, LONE_COLUMN, type RawColumn, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { type Atom, attribute, type RObject, TYPE } from './r-object.js';
import { readMargins } from './read-margins.js';
import { toCells } from './to-cells.js';

interface Sized {
  readonly name: string;
  /** Unknown for what cannot be read, such as a list in a cell. */
  readonly length: number | undefined;
  readonly read: () => Cell[];
}

const isVector = ({ type, values }: RObject) => values !== undefined && type !== TYPE.symbol;
const isPosixlt = (object: RObject) => attribute(object, 'class').includes('POSIXlt');
const lengthOf = (vector: RObject) =>
  (isPosixlt(vector) ? vector.items?.[0] : vector)?.values?.length;
const isFrame = (object: RObject) => attribute(object, 'class').includes('data.frame');

/** A vector, a matrix, a data frame, or a list of equally long vectors. */
export function isTable(object: RObject): boolean {
  if (isPosixlt(object)) return true;
  if (isVector(object)) {
    return attribute(object, 'dim').length <= 2 || attribute(object, 'class').includes('table');
  }
  const { type, items = [] } = object;
  if (type !== TYPE.list || items.length === 0) return isFrame(object);
  const { length } = items[0].values ?? [];
  return isFrame(object) || items.every((item) => isVector(item) && item.values?.length === length);
}

/** The columns of a table, after its times or row names. */
export function toColumns(object: RObject, settings: Settings): RawColumn[] {
  const margins = readMargins(object);
  const data = margins ? [column(LONE_COLUMN, object, settings)] : flatten(object, '', settings);
  const rows = data.find(({ length }) => length !== undefined)?.length ?? 0;
  if (rows === 0) throw noData();
  checkShape(rows, data.length);
  if (margins) return [...margins, ...data];
  const columns = [...labels(object, rows, settings), ...data];
  const odd = columns.find(({ length = rows }) => length !== rows);
  if (odd) throw invalidFile(`Column ${describe(odd.name)} has ${odd.length} values, not ${rows}.`);
  return columns;
}

function column(name: string, vector: RObject, settings: Settings): Sized {
  return { name, length: lengthOf(vector), read: () => toCells(vector, name, settings) };
}

/** A matrix or a data frame within a data frame gives columns named `outer.inner`, as R prints. */
function flatten(object: RObject, outer: string, settings: Settings): Sized[] {
  const join = (inner: Atom | undefined, j: number) =>
    outer === '' ? String(inner ?? '') || `column${j + 1}` : `${outer}.${inner ?? j + 1}`;
  if (object.items && !isPosixlt(object) && (outer === '' || isFrame(object))) {
    const names = attribute(object, 'names');
    return object.items.flatMap((item, j) => flatten(item, join(names[j], j), settings));
  }
  const dimensions = attribute(object, 'dim').map(Number);
  if (!object.values || dimensions.length < 2)
    return [column(outer || LONE_COLUMN, object, settings)];
  const [length, width] = dimensions;
  if (length < 0 || length * width !== object.values.length) {
    throw invalidFile('An array is not a matrix of the size that it states.');
  }
  checkShape(length, width);
  const names = object.attributes?.get('dimnames')?.items?.[1]?.values ?? [];
  const cells = lazy(() => toCells(object, outer || LONE_COLUMN, settings));
  return Array.from({ length: width }, (_, j) => ({
    name: width === 1 ? outer || String(names[0] ?? LONE_COLUMN) : join(names[j], j),
    length,
    read: () => cells().slice(j * length, (j + 1) * length),
  }));
}

function labels(object: RObject, rows: number, settings: Settings): Sized[] {
  const { attributes } = object;
  if (attributes?.has('tsp')) return [column('time', seriesTimes(object, rows), settings)];
  const index = attributes?.get('index');
  if (index && attribute(object, 'class').includes('zoo')) {
    // xts stores every index as seconds, and gives it no class.
    const seconds = index.attributes?.has('tclass');
    return [column('time', seconds ? withClass(index, 'POSIXct') : index, settings)];
  }
  const isMatrix = attribute(object, 'dim').length === 2;
  const names = isMatrix ? attributes?.get('dimnames')?.items?.[0] : attributes?.get('row.names');
  const values = names?.values ?? [];
  // R stores the automatic names 1 to n as NA and a count.
  const automatic =
    values[0] === null || values.every((value, i) => String(value) === String(i + 1));
  return names && !automatic ? [column(ROW_NAMES, names, settings)] : [];
}

function seriesTimes(series: RObject, length: number): RObject {
  const [start, , frequency] = attribute(series, 'tsp').map(Number);
  if (!Number.isFinite(start) || !(frequency > 0))
    throw invalidFile('A series has no valid times.');
  const times = {
    type: TYPE.double,
    values: Array.from({ length }, (_, i) => start + i / frequency),
  };
  const onMonth = Math.abs(12 * start - Math.round(12 * start)) < 1e-3;
  const isCalendar = (frequency === 12 || frequency === 4) && onMonth;
  return isCalendar && start >= 0 && start + length / frequency < 1e4
    ? withClass(times, 'yearmon')
    : times;
}

function withClass(vector: RObject, name: string): RObject {
  const attributes = new Map(vector.attributes).set('class', { type: TYPE.string, values: [name] });
  return { ...vector, attributes };
}
