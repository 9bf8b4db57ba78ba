import type { Cell } from '@undula/linalg-core';

/** The name of a series that several labels tell apart. */
export const joinLabels = (labels: readonly string[]): string => labels.join(' / ');

/** Each row's label, from one column of labels or several. */
export function labelsOfRows(columns: readonly (readonly Cell[])[]): string[] {
  // NA may be a label too, such as Namibia's.
  const blanks = columns.map((cells) => (cells.includes('NA') ? '' : 'NA'));
  return columns[0].map((_, row) =>
    joinLabels(columns.map((cells, j) => String(cells[row] ?? blanks[j]))),
  );
}

/** The rows of each label, in the order of their first rows. */
export function groupRows(columns: readonly (readonly Cell[])[]): Map<string, number[]> {
  const members = new Map<string, number[]>();
  for (const [row, label] of labelsOfRows(columns).entries()) {
    const rows = members.get(label);
    if (rows) rows.push(row);
    else members.set(label, [row]);
  }
  return members;
}
