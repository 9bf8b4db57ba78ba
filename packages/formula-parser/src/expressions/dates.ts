export const MILLISECONDS_A_DAY = 86_400_000;

const YEAR_FIRST = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:$|[T ])/;

/** Days since 1970 of a date written year first, or NaN. As in R, a time of day is dropped. */
export function parseDate(text: string): number {
  const [, year, month, day] = Array.from(YEAR_FIRST.exec(text) ?? [], Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() / MILLISECONDS_A_DAY : NaN;
}

export function formatDate(days: number): string | null {
  const date = new Date(days * MILLISECONDS_A_DAY);
  return Number.isNaN(date.getTime()) ? null : date.toISOString().replace('T00:00:00.000Z', '');
}
