import { UndulaError } from '@undula/linalg-core';
import {
  describe,
  didYouMean,
  listNames,
  type SeriesRules,
  toSeries,
} from '@undula/linalg-core/internal';
import type { OutcomeSpec } from '../families/outcome.js';
import { readColumns } from './read-columns.js';

/** An outcome's checked data, row-major with one row a time. What is not given is empty. */
export interface Observed {
  readonly y: Float64Array;
  /** The log of the offset: NaN where it is missing, and −∞ where it is 0. */
  readonly shift: Float64Array;
  readonly size: Float64Array;
}

const NOTHING = new Float64Array();

/** The outcome's series side by side. Named columns are found by name. */
function readMatrix(
  name: string,
  given: unknown,
  { columns: wanted }: OutcomeSpec,
  rules: SeriesRules,
): Float64Array {
  const { names, named, columns } = readColumns(name, given);
  const width = wanted.length;
  if (width === 1 && columns.length === 1) return toSeries(name, columns[0], rules);
  const byName = named && wanted.some((column) => names.includes(column));
  if (!byName && columns.length !== width)
    throw new UndulaError(
      'INVALID_DATA',
      `${name} must have the series ${listNames(wanted)}, but it has ${columns.length}.`,
    );
  const flat = new Float64Array(columns[0].length * width);
  for (const [j, column] of wanted.entries()) {
    const index = byName ? names.indexOf(column) : j;
    if (index < 0)
      throw new UndulaError(
        'UNKNOWN_COLUMN',
        `${name} has no column ${describe(column)}.${didYouMean(column, names)}`,
      );
    for (const [t, value] of toSeries(`${name}.${column}`, columns[index], rules).entries())
      flat[t * width + j] = value;
  }
  return flat;
}

/** Checks an outcome's data, offset and sizes against each other. One number serves for all times. */
export function readObserved(
  spec: OutcomeSpec,
  { data, offset, size }: { data: unknown; offset?: unknown; size?: unknown },
): Observed {
  const width = spec.columns.length;
  const y = readMatrix('data', data, spec, spec.rules);
  const length = y.length / width;
  const along = (
    name: string,
    given: unknown,
    each: number,
    read: (value: unknown) => Float64Array,
  ) => {
    if (given == null) return NOTHING;
    const values = read(
      typeof given === 'number'
        ? new Array(length).fill(each > 1 ? new Array(each).fill(given) : given)
        : given,
    );
    if (values.length === length * each) return values;
    throw new UndulaError(
      'INVALID_DATA',
      `${name} has ${values.length / each} values, but ${length} are needed: one for each time.`,
    );
  };
  const sizeName = spec.sizes === 'trials' ? 'N' : 'total';
  const sizes = along(sizeName, size, 1, (value) =>
    toSeries(sizeName, value, { integer: true, min: 0 }),
  );
  const over = spec.sizes === 'trials' ? y.findIndex((count, t) => count > sizes[t]) : -1;
  if (over >= 0)
    throw new UndulaError(
      'INVALID_DATA',
      `data[${over}] is ${y[over]}, above its ${sizes[over]} trials. Give the trials as N.`,
    );
  return {
    y,
    shift: along('offset', offset, width, (value) =>
      readMatrix('offset', value, spec, { min: 0 }).map(Math.log),
    ),
    size: sizes,
  };
}
