import { formatNumber, formatTable } from '@undula/linalg-core/internal/results';
import type { Setting } from './observations.js';

/** One estimate of a study. */
export interface StudyRow {
  /** The group, or the two that are compared, in a study that has groups. */
  readonly group?: string;
  /** What is estimated. */
  readonly term: string;
  /** Its value. It is null where it is not known, and in a row that is only a test. */
  readonly estimate: number | null;
  /** The lower end of its interval. */
  readonly lower: number | null;
  /** The upper end. */
  readonly upper: number | null;
  /** The p-value of "it is 0", where that is a question. */
  readonly pValue: number | null;
}

/** A study in brief. */
export interface StudySummary {
  /** One row for each estimate or test. */
  readonly rows: readonly StudyRow[];
  /** The summary as aligned tables. */
  toString(): string;
}

type Numbers = Partial<Omit<StudyRow, 'group' | 'term'>>;

export function toRow(term: string, numbers: Numbers | null): StudyRow {
  const { estimate = null, lower = null, upper = null, pValue = null } = numbers ?? {};
  return { term, estimate, lower, upper, pValue };
}

export function rhythmRows(
  rhythm: Record<'mesor' | 'amplitude' | 'acrophase', Numbers> & {
    pValue: number;
    phasePValue?: number;
  },
): StudyRow[] {
  return [
    toRow('mesor', rhythm.mesor),
    toRow('amplitude', { ...rhythm.amplitude, pValue: rhythm.pValue }),
    toRow('acrophase', { ...rhythm.acrophase, pValue: rhythm.phasePValue }),
  ];
}

export function formatRows(rows: readonly StudyRow[]): string {
  const all = ['group', 'term', 'estimate', 'lower', 'upper', 'pValue'] as const;
  const columns = all.filter((column) => rows.some((row) => row[column] != null));
  return formatTable(
    columns,
    rows.map((row) => columns.map((key) => row[key] ?? (key === 'estimate' ? 'unknown' : ''))),
  );
}

export function formatSetting({ period, level }: Setting): string {
  return `period ${formatNumber(period)}, ${Number((100 * level).toPrecision(6))}% intervals`;
}
