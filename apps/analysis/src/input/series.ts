import { type Remedy, UndulaError } from '@undula/linalg-core';
import {
  describe,
  describeRange,
  isInRange,
  listNames,
  type NumberRange,
} from '@undula/linalg-core/internal/checks';
import { usageError } from '../errors/usage-error.js';
import type { Source } from './source.js';

const CLOCK_NAMES = /^(rowname|index|sample|time|t|date|hour|day|week|month|year)$/i;

export const COUNTS = { integer: true, min: 0 };

/** What to do about a number that is out of range. */
export type OutOfRange = (value: number) => { readonly advice?: string; readonly remedy?: Remedy };

export const NEGATIVE_REMEDY = {
  option: 'negative',
  choices: ['missing', 'zero'],
  when: 'To let negative values through',
};

/** A column's numbers, with NaN for missing ones. */
export function readNumbers(
  source: Source,
  name: string,
  range: NumberRange = {},
  outOfRange?: OutOfRange,
): Float64Array {
  return Float64Array.from(source.column(name), (cell, i) => {
    const value = typeof cell === 'boolean' ? Number(cell) : (cell ?? NaN);
    if (typeof value === 'number' && (Number.isNaN(value) || isInRange(value, range))) return value;
    const { advice = '', remedy } =
      (typeof value === 'number' && Number.isFinite(value) && outOfRange?.(value)) || {};
    throw new UndulaError(
      'INVALID_DATA',
      `Column ${describe(source.resolve(name))} holds ${describe(cell)} in ${source.describeRow(i)}, which is not ${describeRange(range)}.${advice && ` ${advice}`}`,
      { remedy },
    );
  });
}

/** The numeric columns that could be a signal: not a clock, and not `taken` for something else. */
export function signalColumns(source: Source, taken: readonly (string | undefined)[]): string[] {
  const used = taken.map((name) => name && source.find(name));
  const numeric = Object.keys(source.table).filter(
    (name) => !used.includes(name) && source.table[name].some((cell) => typeof cell === 'number'),
  );
  return numeric.length > 1 ? numeric.filter((name) => !CLOCK_NAMES.test(name)) : numeric;
}

/** The column of `--y`, which may be left out where only one could be meant. */
export function onlySignal(source: Source, taken: readonly (string | undefined)[]): string {
  const candidates = signalColumns(source, taken);
  if (candidates.length === 1) return candidates[0];
  throw whichColumn(source);
}

export const whichColumn = ({ names }: Source) =>
  usageError(`It is not plain which column to fit. The columns are ${listNames(names)}.`, {
    option: 'y',
    when: 'To name it',
  });
