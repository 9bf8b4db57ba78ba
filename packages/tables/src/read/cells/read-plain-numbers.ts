import type { Cells } from '../raw-table.js';
import { classify } from './classify.js';
import { type DecimalMark, plainNumber } from './plain-number.js';

export interface PlainNumbers {
  /** The mark that they were read with, or none if they are all written whole. */
  readonly mark: DecimalMark | '';
  readonly numbers: (number | null)[];
}

/** The values of a column that has only plain numbers and missing cells, as most have. It keeps no text. */
export function readPlainNumbers(cells: Cells, decimal?: DecimalMark): PlainNumbers | undefined {
  const numbers = new Array<number | null>(cells.length).fill(null);
  const marks = decimal ? [decimal] : (['', '.', ','] as const);
  const mark = marks.find((each) => fill(numbers, cells, each));
  return mark === undefined ? undefined : { mark, numbers };
}

function fill(numbers: (number | null)[], cells: Cells, mark: PlainNumbers['mark']): boolean {
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.numberAt?.(i, mark) ?? cells.at(i);
    const value = typeof cell === 'string' ? plainNumber(cell, mark) : cell;
    if (typeof value === 'number') numbers[i] = value;
    else if (classify(cell) !== 'missing') return false;
  }
  return true;
}
