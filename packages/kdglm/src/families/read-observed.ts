import { UndulaError } from '@undula/linalg-core';
import {
  describe,
  didYouMean,
  listNames,
  type SeriesRules,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { readColumns } from '../inputs/read-columns.js';

/** An outcome's checked data, row-major with one row a time. What is not given is empty. */
export interface Observed {
  readonly y: Float64Array;
  /** The log of the offset: NaN where it is missing, and −∞ where it is 0. */
  readonly shift: Float64Array;
  readonly size: Float64Array;
  /** What a formula's `offset(…)` terms add to the predictors. */
  readonly terms?: Float64Array;
}

/** What an outcome's data must be like. */
export interface DataShape {
  /** The names of the data's columns. */
  readonly columns: readonly string[];
  /** The values that the data may take. */
  readonly rules: SeriesRules;
  /** Where each time's size comes from: nowhere, the sum of the series, or the user. */
  readonly sizes: 'none' | 'total' | 'trials';
}

const NOTHING = new Float64Array();

/** The outcome's series side by side. Named columns are found by name. */
export function readMatrix(
  name: string,
  given: unknown,
  { columns: wanted }: DataShape,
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
    const series = toSeries(`${name}.${column}`, columns[index], rules);
    for (let t = 0; t < series.length; t++) flat[t * width + j] = series[t];
  }
  return flat;
}

function checkLength(name: string, values: Float64Array, length: number, width = 1): Float64Array {
  if (values.length === length * width) return values;
  throw new UndulaError(
    'INVALID_DATA',
    `${name} has ${values.length / width} values, but ${length} are needed: one for each time.`,
  );
}

/** The logs of the offsets, or nothing. One number serves for all times and series. */
export function readOffsets(shape: DataShape, given: unknown, length: number): Float64Array {
  const width = shape.columns.length;
  if (given == null) return NOTHING;
  if (typeof given === 'number')
    return new Float64Array(length * width).fill(
      Math.log(toSeries('offset', [given], { min: 0 })[0]),
    );
  return checkLength(
    'offset',
    readMatrix('offset', given, shape, { min: 0 }).map(Math.log),
    length,
    width,
  );
}

/** The totals or the trials, or nothing. One number serves for all times. */
export function readSizes({ sizes }: DataShape, given: unknown, length: number): Float64Array {
  if (given == null) return NOTHING;
  const name = sizes === 'trials' ? 'N' : 'total';
  const read = (values: unknown) => toSeries(name, values, { integer: true, min: 0 });
  return typeof given === 'number'
    ? new Float64Array(length).fill(read([given])[0])
    : checkLength(name, read(given), length);
}

/** The first time whose count is above its trials, or −1. */
export function firstAboveTrials({ sizes }: DataShape, { y, size }: Observed): number {
  return sizes === 'trials' ? y.findIndex((count, t) => count > size[t]) : -1;
}

/** Checks an outcome's data, offset and sizes against each other. */
export function readObserved(
  shape: DataShape,
  given: { data: unknown; offset?: unknown; size?: unknown },
): Observed {
  const y = readMatrix('data', given.data, shape, shape.rules);
  const length = y.length / shape.columns.length;
  const size = readSizes(shape, given.size, length);
  const observed = { y, size, shift: readOffsets(shape, given.offset, length) };
  const over = firstAboveTrials(shape, observed);
  if (over < 0) return observed;
  throw new UndulaError(
    'INVALID_DATA',
    `data[${over}] is ${y[over]}, above its ${size[over]} trials.`,
    { remedy: { option: 'N', when: 'To give the trials' } },
  );
}
