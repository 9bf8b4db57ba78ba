import { warning } from '@undula/linalg-core/internal/notices';
import { ambiguousFile } from '../file-errors.js';
import type { Settings } from '../read-options.js';
import type { Column } from './column.js';
import { findDecimalMark, markProvedBy } from './find-decimal-mark.js';
import type { DecimalMark } from './plain-number.js';
import type { PlainNumbers } from './read-plain-numbers.js';
import { toNumber } from './to-number.js';
import { findText } from './walk-cells.js';

/** The column's own evidence decides, then the other columns', then the custom of the delimiter. */
export function chooseMark(
  column: Column,
  { notify }: Settings,
  plain?: PlainNumbers,
): DecimalMark {
  const { cells, delimiter } = column;
  if (plain?.mark === '' || findText(cells, (cell) => /[.,]/.test(cell)) < 0) return '.';
  // Where every cell reads with one mark, the first that needs it settles the matter.
  const proved = plain
    ? findText(cells, (cell) => markProvedBy(cell) === plain.mark) >= 0 && plain.mark
    : findDecimalMark(cells);
  if (proved) return proved;
  const i = findText(cells, (cell) => toNumber(cell, '.') !== toNumber(cell, ','));
  if (i < 0) return '.';
  const text = String(cells.at(i));
  const [points, commas] = ['.', ','].map((mark) => column.marksInFile().has(mark));
  if (points !== commas && !(commas && delimiter === ',' && text.includes('.'))) {
    return points ? '.' : ',';
  }
  const guess = (mark: DecimalMark) => {
    notify(
      warning('GUESSED_DECIMAL', `${column.at(i)} was read as ${toNumber(text, mark)}.`, {
        remedy: { option: 'decimal', value: mark === '.' ? ',' : '.', when: 'If not so' },
      }),
    );
    return mark;
  };
  if (!commas && text.includes('.') && delimiter !== ';') {
    // 987 beside 1.234 is how thousands look, as well as how 987.000 does.
    const isMixed = delimiter !== ',' && findText(cells, (cell) => /^-?\d{3}$/.test(cell)) >= 0;
    return isMixed ? guess('.') : '.';
  }
  if (!commas && text.includes(',')) {
    if (delimiter === ',') return guess('.');
    if (delimiter === ';') return guess(',');
  }
  throw ambiguousFile(`${column.at(i)} may be ${toNumber(text, '.')} or ${toNumber(text, ',')}.`, {
    option: 'decimal',
    choices: ['.', ','],
  });
}
