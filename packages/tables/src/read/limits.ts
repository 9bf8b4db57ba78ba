import { UndulaError } from '@undula/linalg-core';

export const DEFAULT_MAX_BYTES = 128 * 2 ** 20;
/** A longer text does not fit in a JavaScript string. */
export const LARGEST_MAX_BYTES = 500 * 2 ** 20;

export const MOST_ROWS = 5_000_000;

const LIMITS = {
  rows: MOST_ROWS,
  columns: 100_000,
  cells: 20_000_000,
  'R objects': 2_000_000,
  'levels of nesting': 200,
  'files in its archive': 100_000,
};

/** Refuses a count past its limit. Call it before allocating, since files may lie about sizes. */
export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  throw new UndulaError(
    'LIMIT_EXCEEDED',
    `The file has more than ${LIMITS[what]} ${what}, which is the limit. Save only the part that you need.`,
  );
}

/** Whether a table of this size can be read at once. */
export const isWithinLimits = (rows: number, columns: number): boolean =>
  rows < MOST_ROWS && rows * columns <= LIMITS.cells;

export function checkShape(rows: number, columns: number): void {
  checkLimit('rows', rows);
  checkLimit('columns', columns);
  checkLimit('cells', rows * columns);
}

export function checkBytes(subject: string, size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  throw new UndulaError('LIMIT_EXCEEDED', `${subject} is larger than ${maxBytes} bytes. `, {
    remedy: { option: 'maxBytes', when: 'To read it' },
  });
}
