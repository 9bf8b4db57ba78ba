import type { Cell } from '@undula/linalg-core';
import type { Figure, Overview } from '@undula/plot/internal';
import type { Detail } from '../options/flags.js';

export type Row = Readonly<Record<string, Cell>>;

/** A section of a report or of the playground's page, as plain data. */
export interface Part {
  readonly heading?: string;
  /** In the words of the front end. */
  readonly warnings?: readonly string[];
  readonly sentences?: readonly string[];
  readonly figures?: readonly Figure[];
  /** Text whose columns are aligned by spaces. */
  readonly text?: string;
  /** A table, with a heading for each key. */
  readonly rows?: readonly Row[];
  readonly parts?: readonly Part[];
  /** Whether only the heading shows, until it is opened. */
  readonly folded?: boolean;
}

/** A table on a page has at most this many rows. */
export const MOST_ROWS = 400;

export const drawFigures = (charts: Overview): Figure[] => charts.map((chart) => chart().figure);

/** A part with a table, which says so if it is cut. */
export function tablePart(heading: string, rows: readonly Row[], ...sentences: string[]): Part {
  return longTablePart(heading, rows, rows.length, ...sentences);
}

/** The same for a table of `count` rows, of which only the first need be given. */
export function longTablePart(
  heading: string,
  rows: readonly Row[],
  count: number,
  ...sentences: string[]
): Part {
  const cut = `These are the first ${MOST_ROWS} of ${count} rows. The CSV file has them all.`;
  return {
    heading,
    sentences: count > MOST_ROWS ? [...sentences, cut] : sentences,
    rows: rows.slice(0, MOST_ROWS),
  };
}

/** The parts of a result that `detail` asks for. Only they load the chart library, which is slow. */
export async function makeParts(
  { parts }: { readonly parts: (plot: typeof import('@undula/plot/internal')) => Iterable<Part> },
  detail: Detail | undefined,
): Promise<Part[]> {
  if (detail === undefined) return [];
  const all = parts(await import('@undula/plot/internal'));
  if (detail === 'report') return [...all];
  const [lead] = all;
  return [lead];
}
