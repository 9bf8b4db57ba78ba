import { type DateParts, toClock } from './date-parts.js';

const DAY = String.raw`\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4}|\d\d?/\d\d?/\d{4}`;
const CLOCK = String.raw`[T ]\d\d?:\d\d(?::\d\d(?:\.\d{3})?)?(?:Z|[-+]\d\d:\d\d)?`;
const PLAIN = new RegExp(`^(?:${DAY})(?:${CLOCK})?$`);
const ZERO = '0'.charCodeAt(0);

/** Whether text is a date as programs write it: in digits, with its century, on a clock of 24 hours. */
export const isPlainDate = (text: string): boolean => PLAIN.test(text);

/** The runs of digits of the last date, from its first field to its milliseconds. */
const runs = new Int32Array(7);

/** The parts of such a date, read without cutting up its text. */
export function splitPlainDate(text: string): DateParts | undefined {
  if (!isPlainDate(text)) return undefined;
  const sign = text.length > 16 ? text[text.length - 6] : '';
  const hasOffset = sign === '+' || sign === '-';
  const isUtc = text[text.length - 1] === 'Z';
  const end = text.length - (hasOffset ? 6 : isUtc ? 1 : 0);
  for (let k = 0; k < runs.length; k++) runs[k] = 0;
  for (let i = 0, k = 0; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) runs[k] = 10 * runs[k] + digit;
    else k++;
  }
  return {
    first: runs[0],
    second: runs[1],
    third: runs[2],
    unordered: text[4] !== '-',
    hasCentury: true,
    clock: toClock(runs[3], runs[4], (1000 * runs[5] + runs[6]) / 1000),
    offset: hasOffset ? (sign === '-' ? -1 : 1) * minutesAtEnd(text) : isUtc ? 0 : undefined,
  };
}

const minutesAtEnd = (text: string) => 60 * Number(text.slice(-5, -3)) + Number(text.slice(-2));
