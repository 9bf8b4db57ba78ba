import {
  checkNumber,
  didYouMean,
  extendError,
  invalidArgument,
} from '@undula/linalg-core/internal/checks';
import { WEEK } from '../dates/dates.js';
import { unitLength } from './durations.js';
import type { WeekSystem } from './weeks.js';

/** A step as the user gave it. */
export type Step =
  | { readonly kind: 'auto' | 'open' | 'weekday' }
  | {
      readonly kind: 'number' | 'millisecond' | 'month';
      readonly size: number;
      readonly weeks?: WeekSystem;
    };

const NAMED = new Map<string, Step>([
  ['auto', { kind: 'auto' }],
  ['open', { kind: 'open' }],
  ['weekday', { kind: 'weekday' }],
  ['isoweek', { kind: 'millisecond', size: WEEK, weeks: 'isoWeek' }],
  ['epiweek', { kind: 'millisecond', size: WEEK, weeks: 'epiWeek' }],
]);

const MONTHS = new Map([
  ['mo', 1],
  ['month', 1],
  ['q', 3],
  ['quarter', 3],
  ['y', 12],
  ['year', 12],
]);

/** Reads a step such as `day`, `weekday`, `15min`, `6 months` or 0.5. */
export function parseStep(name: string, given: unknown): Step {
  if (typeof given === 'number')
    return { kind: 'number', size: checkNumber(name, given, { above: 0 }) };
  const text = typeof given === 'string' ? given.trim().toLowerCase() : '';
  const [, count = '1', unit = ''] = (/^(\d+(?:\.\d+)?)? ?([a-z]+)$/.exec(text) ?? []) as (
    string | undefined
  )[];
  const singular = unit.replace(/^daily$/, 'day').replace(/(?<=...)(s|ly)$/, '');
  const named = count === '1' && NAMED.get(singular);
  if (named) return named;
  const [months, span] = [MONTHS.get(singular), unitLength(singular)];
  // A lone m could be a minute or a month.
  const size = unit === 'm' ? NaN : Number(count) * (months ?? span ?? NaN);
  if (size >= 1 && Number.isInteger(size)) return { kind: months ? 'month' : 'millisecond', size };
  const error = invalidArgument(
    name,
    'hour, day, weekday, week, isoweek, epiweek, month, quarter, year, open or auto; a span such as 15min or 2 weeks; or a number',
    given,
  );
  throw extendError(
    error,
    didYouMean(text, [...NAMED.keys(), 'hour', 'day', 'week', 'month', 'quarter', 'year']),
  );
}
