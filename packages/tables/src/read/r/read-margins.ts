import { invalidFile } from '../file-errors.js';
import { checkShape } from '../limits.js';
import { type Cell, type RawColumn, ROW_NAMES } from '../raw-table.js';
import { type Atom, attribute, type RObject } from './r-object.js';

/**
 * The labels of a named vector or of a table of counts, one column a dimension, as
 * `as.data.frame` lays them out. A table of two dimensions is read as the matrix that it is.
 */
export function readMargins(object: RObject): RawColumn[] | undefined {
  const { values, attributes } = object;
  const sizes = attribute(object, 'dim').map(Number);
  const isSeries = attributes?.has('tsp') === true || attribute(object, 'class').includes('zoo');
  if (!values || sizes.length === 2 || isSeries) return undefined;
  const dimnames = attributes?.get('dimnames');
  const labels = dimnames?.items?.map((item) => item.values) ?? [attributes?.get('names')?.values];
  if (sizes.length < 2 && !labels[0]) return undefined;
  // Fitted values are named 1 to n, which says nothing.
  if (sizes.length === 0 && labels[0]?.every((label, i) => label === String(i + 1)))
    return undefined;
  if (sizes.length === 0) sizes.push(values.length);
  if (sizes.reduce((a, b) => a * b) !== values.length) {
    throw invalidFile('An array is not of the size that it states.');
  }
  checkShape(values.length, sizes.length + 1);
  let stride = 1;
  return sizes.map((size, k) => {
    const step = stride;
    stride *= size;
    const own = attribute(dimnames, 'names').at(k);
    const levels = toLevels(labels[k] ?? Array.from({ length: size }, (_, i) => i + 1));
    return {
      name: own ? String(own) : sizes.length === 1 ? ROW_NAMES : `Var${k + 1}`,
      read: () => values.map((_, i) => levels[Math.floor(i / step) % size] ?? null),
    };
  });
}

/** R turns what it counts into text. Years become numbers again, but codes such as 007 do not. */
function toLevels(labels: readonly Atom[]): readonly Cell[] {
  const isNumber = (label: Atom) =>
    Number.isFinite(Number(label)) && String(Number(label)) === String(label);
  const areNumbers = labels.every((label) => label === null || isNumber(label));
  return labels.map((label) =>
    label === null || label === '' ? null : areNumbers ? Number(label) : String(label),
  );
}
