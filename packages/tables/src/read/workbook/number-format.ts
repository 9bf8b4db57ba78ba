import { formatDates, isInCalendar } from '@undula/calendar/internal';
import { formatClock } from '../cells/format-clock.js';
import type { Cell } from '../raw-table.js';

/** Day 1 is 1900-01-01 in Excel, which takes 1900 for a leap year, and a day earlier in Calc. */
export type DateSystem = '1900' | '1904' | 'calc';

/** Gives the cell that a stored number stands for, and its spelling as a code, if it has one. */
export type NumberFormat = (value: number) => [Cell, string?];

const DAY = 864e5;
const LITERAL = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|General|Standard|E[-+]/gi;

/** The built-in formats that matter here. Those from 27 on depend on the user's language. */
function builtIn(id: number): string {
  const within = (from: number, to: number) => id >= from && id <= to;
  if (id === 46 || id === 79) return '[h]:mm:ss';
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || within(78, 80))
    return 'h:mm:ss';
  if (within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81)) return 'yyyy-mm-dd';
  return id === 2 ? '0.00' : '';
}

/** How to read numbers under a format, given by its code or by its built-in id. */
export function numberFormat(format: string | number, system: DateSystem): NumberFormat {
  const code = typeof format === 'number' ? builtIn(format) : format.slice(0, 255);
  const letters = code
    .replace(LITERAL, '')
    .replace(/AM\/PM|A\/P/gi, 'h')
    .split(';')[0];
  const hasClock = /[hs]|\[m/i.test(letters);
  // Some writers leave a unit unquoted, as in `0 days`, but a date has no place for a digit.
  const isTime = /^[^0#?]*$/.test(letters.replace(/(s\]?)[.,]0+/i, '$1'));
  const hasDay = /[dy]/i.test(letters) || (!hasClock && /m|^e+$|aaa/i.test(letters));
  if (!isTime || !(hasDay || hasClock)) return (value) => [value, showCode(value, code)];
  // Filling a column by adding an hour lets the times drift by milliseconds.
  const unit = /\.000/.test(letters) ? 1 : 10;
  const isElapsed = letters.includes('[');
  return (serial) => {
    const span = Math.round((serial * DAY) / unit) * unit;
    // Under a clock's format, a large number is a date whose day is not shown.
    const isClock = hasDay ? system !== '1904' && span >= 0 && span < DAY : serial < 366;
    if (!isInCalendar(span)) return ['#DATE!'];
    return [isElapsed || isClock ? formatClock(span) : toDate(span, system)];
  };
}

function toDate(span: number, system: DateSystem): Cell {
  const isEarly = system === '1900' && span > 0 && span < 61 * DAY;
  if (isEarly && span >= 60 * DAY) return '1900-02-29';
  const time =
    span + (system === '1904' ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, isEarly ? 31 : 30));
  return isInCalendar(time) ? formatDates([time])[0] : '#DATE!';
}

/** A number under a format of zeros, such as 000, 0.00 or 000-0000, unless that hides a digit. */
function showCode(value: number, code: string): string | undefined {
  if (!code.includes('00') && !code.includes('.0')) return undefined;
  const match = /^([-A-Z /]*0[-0 /]*)(?:\.(0{1,20}))?$/.exec(
    code.split(';')[0].replace(/["\\]/g, ''),
  );
  if (!match || value < 0 || value >= 1e15) return undefined;
  const [, mask, decimals = ''] = match;
  const fixed = value.toFixed(decimals.length);
  if (Number(fixed) !== value) return undefined;
  const [whole, fraction] = fixed.split('.');
  const places = mask.split('0').length - 1;
  const digits = whole.padStart(places, '0');
  // The first zero takes whatever digits the others have no room for.
  let [from, to] = [0, digits.length - places];
  const shown = mask.replace(/0/g, () => digits.slice(from, (from = ++to)));
  return decimals ? `${shown}.${fraction}` : shown;
}
