import { type DecimalMark, LONGEST_NUMBER, plainNumber } from './plain-number.js';

/** Digits stand beside no letters but those of an exponent, R$ and US$. */
const OTHER_LETTER = /[a-df-zA-DF-QTV-Z]/;
// Groups are of three, or Indian (12,34,567).
const WHOLE = String.raw`(\d*|[1-9]\d{0,2}([G '’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:G\d\d)+G\d{3})`;
const SPELLED = {
  '.': new RegExp(String.raw`^${WHOLE.replaceAll('G', ',')}(?:\.(\d*))?(e[-+]?\d+)?$`, 'i'),
  ',': new RegExp(String.raw`^${WHOLE.replaceAll('G', '\\.')}(?:,(\d+))?(e[-+]?\d+)?$`, 'i'),
};

/** A currency or percent sign. */
export const UNIT = /(?:R|US)?\p{Sc}|%/u;
const UNIT_AT_AN_END = /^([-+]?)(?:R|US)?\p{Sc} ?| ?[\p{Sc}%]$/u;

/** The number that the text spells under this decimal mark, if it spells one. */
export function toNumber(text: string, mark: DecimalMark): number | undefined {
  return plainNumber(text, mark) ?? spelledNumber(text, mark);
}

/** A number as people and spreadsheets write it. */
export function spelledNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (!/[\d０-９]/.test(text)) {
    const infinite = /^([-+−]?)(inf|infinity|∞)$/i.exec(text);
    return infinite ? (/[-−]/.test(infinite[1]) ? -Infinity : Infinity) : undefined;
  }
  if (OTHER_LETTER.test(text)) return undefined;
  const signed = text
    // Full-width forms only: normalizing everything would turn 10² into 102.
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(UNIT_AT_AN_END, '$1')
    .replace(/^(\d.*[.,]\d+)-$/, '-$1');
  const match = SPELLED[mark].exec(signed.replace(/^[-+]/, ''));
  if (!match) return undefined;
  const [, whole, , fraction = '', exponent = 'e0'] = match;
  if (whole === '' && fraction === '') return undefined;
  // Moving the exponent is exact, where dividing by 100 is not.
  const power = Number(exponent.slice(1)) - (/[%％]\)?$/.test(text) ? 2 : 0);
  const sign = signed.startsWith('-') ? '-' : '';
  const value = Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${power}`);
  return Number.isNaN(value) ? undefined : value;
}
