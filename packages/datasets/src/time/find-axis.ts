import { DAY, monthsOf, type TimeAxis, toDate } from './time-axis.js';

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

const gapsOf = (values: readonly number[]) => values.slice(1).map((value, i) => value - values[i]);

/** The longest step that reaches every time. Fractions such as 1949.083 may have been rounded. */
function stepOf(values: readonly number[]): number {
  const gaps = gapsOf(values);
  if (gaps.length === 0) return 1;
  if (gaps.every(Number.isInteger)) return gaps.reduce(gcd);
  const smallest = gaps.reduce((a, b) => Math.min(a, b));
  const single = gaps.filter((gap) => gap < 1.5 * smallest);
  const rough = single.reduce((a, b) => a + b) / single.length;
  return (
    (values[values.length - 1] - values[0]) /
    gaps.reduce((steps, gap) => steps + Math.round(gap / rough), 0)
  );
}

/** The axis of distinct, ascending times. Dates on one day of the month, or at its end, step by months. */
export function findAxis(times: readonly (number | string)[]): TimeAxis {
  const [first] = times;
  if (typeof first === 'number') return { first, step: stepOf(times as number[]), unit: 'number' };
  const dates = (times as string[]).map(toDate);
  const sameHour =
    dates.length > 1 && dates.every((date) => (date.getTime() - dates[0].getTime()) % DAY === 0);
  const atMonthEnd = dates.every((date) => new Date(date.getTime() + DAY).getUTCDate() === 1);
  const onOneDay = dates.every((date) => date.getUTCDate() === dates[0].getUTCDate());
  if (sameHour && (atMonthEnd || onOneDay))
    return { first, step: stepOf(dates.map(monthsOf)), unit: atMonthEnd ? 'monthEnd' : 'month' };
  return {
    first,
    step: dates.length > 1 ? stepOf(dates.map((date) => date.getTime())) : DAY,
    unit: 'millisecond',
  };
}
