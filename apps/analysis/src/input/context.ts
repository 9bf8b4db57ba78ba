import { timeAt, type TimeAxis } from '@undula/calendar';
import type { TimeFlags } from '../options/flags.js';
import { type Columns, Source } from './source.js';

/** What the command knows about a fit beside the fit itself. It is saved with it. */
export interface Context {
  /** The column of `--time`, and its axis. */
  readonly time: string | null;
  readonly axis: TimeAxis | null;
  /** The columns that the model reads, responses first; null if they are not known. */
  readonly columns: readonly string[] | null;
  /** Those of them that are modelled, and those that hold labels. */
  readonly values?: readonly string[];
  readonly labels?: readonly string[];
  /** How the rows became a series, which holds for later rows too. */
  readonly rules?: Pick<TimeFlags, 'absent' | 'aggregate' | 'negative'>;
  /** The covariates of the table's own future rows, which are the baseline of scenarios until the fit is updated. */
  readonly future?: Columns;
}

/** The context of a fit of these columns. */
export function newContext(
  { source, axis }: { source: Source; axis: TimeAxis | null },
  { time, absent, aggregate, negative }: TimeFlags,
  columns: readonly string[],
  values: readonly string[],
): Context {
  const { labels } = new Source(source.pick(columns));
  return {
    time: time ?? null,
    axis,
    columns,
    values,
    labels,
    rules: { absent, aggregate, negative },
  };
}

/** The columns that the model reads beside its values. */
export const listCovariates = ({ columns, values = columns?.slice(0, 1) }: Context): string[] =>
  (columns ?? []).filter((name) => !values?.includes(name));

/** How the charts name their axes. */
export function chartAxes({ time, axis, columns }: Context): {
  times?: TimeAxis;
  xLabel?: string;
  yLabel?: string;
} {
  return { times: axis ?? undefined, xLabel: time ?? undefined, yLabel: columns?.[0] };
}

/** What a row's time is called: its date or number on the axis, or else its index. */
export function labelTime({ axis }: Context, index: number): number | string {
  return axis ? timeAt(axis, index) : index;
}
