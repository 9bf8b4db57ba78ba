import { formatNumber } from './format-number.js';

type Entry = number | string | boolean | null | undefined;

/** Text that cannot break a table's lines or steer a terminal: control characters are spelt out. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function formatEntry(entry: Entry): string {
  if (entry == null) return 'NA';
  return typeof entry === 'number' ? formatNumber(entry) : printable(String(entry));
}

/** An aligned table: columns of numbers to the right, and text to the left. */
export function formatTable(
  header: readonly string[],
  rows: readonly (readonly Entry[])[],
): string {
  const lines = [header, ...rows].map((row) => row.map(formatEntry));
  const columns = header.map((_, j) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[j].length), 0),
    numeric: rows.some((row) => typeof row[j] === 'number'),
  }));
  const align = (text: string, j: number) =>
    columns[j].numeric ? text.padStart(columns[j].width) : text.padEnd(columns[j].width);
  return lines.map((line) => line.map(align).join('  ').trimEnd()).join('\n');
}
