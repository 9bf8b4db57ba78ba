export type DecimalMark = '.' | ',';

/** Longer text is no number, and is not worth matching. */
export const LONGEST_NUMBER = 400;
/** So many digits make a whole number that a double holds exactly, as it does these powers of ten. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));
const [ZERO, MINUS] = ['0'.charCodeAt(0), '-'.charCodeAt(0)];

const PLAIN = {
  '': /^[-+]?\d+$/,
  '.': /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?(\d+(,\d+)?|,\d+)(e[-+]?\d{1,3})?$/i,
};

/** A number as programs write it, with no groups or units. With no mark, it must be whole. */
export function plainNumber(text: string, mark: DecimalMark | ''): number | undefined {
  return shortNumber(text, 0, text.length, mark) ?? longNumber(text, mark);
}

/** The same for part of a text, if that holds only a minus, a few digits and the mark. */
export function shortNumber(
  text: string,
  start: number,
  end: number,
  mark: DecimalMark | '',
): number | undefined {
  if (end === start || end - start > EXACT_DIGITS) return undefined;
  const isNegative = end - start > 1 && text.charCodeAt(start) === MINUS;
  let digits = 0;
  let decimals = 0;
  for (let i = isNegative ? start + 1 : start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (text[i] === mark && decimals === 0 && i < end - 1) decimals = end - 1 - i;
    else return undefined;
  }
  // Both are exact, so their quotient is the double nearest to the text.
  return (isNegative ? -digits : digits) / POWERS[decimals];
}

function longNumber(text: string, mark: DecimalMark | ''): number | undefined {
  if (text.length > LONGEST_NUMBER || !PLAIN[mark].test(text)) return undefined;
  return Number(mark === ',' ? text.replace(',', '.') : text);
}
