import { describe, invalidArgument } from '../errors/describe.js';
import { failure } from '../errors/failure.js';
import { argument, phrase } from '../notices/phrase.js';
import { describeRange, type NumberRange, rangeTest } from './check-number.js';
import { isList } from './check-type.js';

/** Numbers in an array or a typed array. `NaN`, `null` and `undefined` are missing values. */
export type Series = ArrayLike<number | null | undefined>;

export interface SeriesRules extends NumberRange {
  /** Refuse missing values. */
  readonly complete?: boolean;
  /** Take true and false as 1 and 0. */
  readonly booleans?: boolean;
}

/** A checked copy of the values, with NaN for each missing one. */
export function toSeries(name: string, values: unknown, rules: SeriesRules = {}): Float64Array {
  if (!isList(values)) throw invalidArgument(name, 'an array of numbers', values);
  const series = new Float64Array(values.length);
  const isAllowed = rangeTest(rules);
  for (let i = 0; i < series.length; i++) {
    const value = values[i];
    if (typeof value === 'number' && isAllowed(value)) series[i] = value;
    else if (!rules.complete && (value == null || Number.isNaN(value))) series[i] = NaN;
    else if (rules.booleans && typeof value === 'boolean') series[i] = Number(value);
    else {
      const advice =
        rules.complete || (typeof value === 'number' && value > 0)
          ? ''
          : ' Use null or NaN for a missing value.';
      throw failure(
        'INVALID_DATA',
        phrase`${argument(name)}[${i}] must be ${describeRange(rules)}, but it is ${describe(value)}.${advice}`,
      );
    }
  }
  return series;
}
