import { type Remedy, UndulaError } from '@undula/linalg-core';
import { failure } from '@undula/linalg-core/internal/checks';
import type { Cells } from '../raw-table.js';
import type { Kind } from './classify.js';

/** A column to parse, with what the rest of the file says about it. */
export interface Column {
  readonly name: string;
  readonly cells: Cells;
  /** The row, column and value of a cell, to open a message. */
  readonly at: (i: number) => string;
  readonly delimiter: string | undefined;
  /** The decimal marks that the file's columns prove. */
  readonly marksInFile: () => ReadonlySet<string | undefined>;
  /** What the file's other columns begin with. */
  readonly otherKinds: () => ReadonlySet<Kind>;
}

export function badCell(column: Column, i: number, expected: string, first?: Remedy): UndulaError {
  const heading = {
    option: 'skip',
    when: 'If the row is a heading',
    otherwise: { option: 'header' },
  };
  const asMissing = {
    option: 'missing',
    value: [String(column.cells.at(i))],
    when: 'If it stands for a missing value',
    otherwise: {
      ...keepAsText(column.name, 'If the column holds labels'),
      ...(i === 0 && { otherwise: heading }),
    },
  };
  return failure(
    'INVALID_DATA',
    `${column.at(i)} is not ${expected}. Correct it.`,
    first ? { ...first, otherwise: asMissing } : asMissing,
  );
}

export const keepAsText = (name: string, when: string): Remedy => ({
  option: 'text',
  value: [name],
  when,
});
