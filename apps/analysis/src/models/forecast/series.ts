import { readTimes } from '@undula/calendar/internal';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { attempt, toColumns } from '@undula/linalg-core/internal/checks';
import { findEarlyEnds } from '@undula/tables/internal';
import { type Context, newContext } from '../../input/context.js';
import { inTimeOrder, isLog, type Ordered } from '../../input/in-time-order.js';
import { splitFuture } from '../../input/later-rows.js';
import { dropOddRows, prepareMerging } from '../../input/prepare-rows.js';
import { readNumbers } from '../../input/series.js';
import type { Columns, Source } from '../../input/source.js';
import type { Layout, SeriesRows } from '../../input/split-series.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { TimeFlags } from '../../options/flags.js';
import type { AutoFlags } from './flags.js';

/** A covariate that was only proposed must be known at this share of the values, since its gaps are guessed or cost their values. */
const LEAST_KNOWN = 0.8;

/** Fewer rows than this do not show a step of their own. */
const FEWEST_FOR_STEP = 3;

/** A series as the model takes it. */
export interface ReadySeries {
  readonly y: Float64Array;
  /** Their rows go on into the future, if the table's do. */
  readonly covariates: Columns;
  /** The table's last rows, if those are the future. */
  readonly future?: Source;
  readonly context: Context;
  readonly notices: readonly DatedNotice[];
}

/** The flags with the time that was found. Without a time, `--step` only tells the seasons. */
export function withFoundTime(flags: AutoFlags, { time }: Layout): TimeFlags {
  const { step, timeZone, absent, aggregate, negative, span } = flags;
  const rules = { timeZone, absent, aggregate, negative, span };
  if (time.length === 0) return rules;
  const zeros = absent === 'zero' || aggregate === 'count';
  return { ...rules, time: time.join(), step: step ?? (zeros ? undefined : 'auto') };
}

/** A table's rows without those that would mislead, and the flags with the merging settled. */
export function prepareRows(
  given: Source,
  roles: Layout,
  flags: AutoFlags,
  notices: DatedNotice[],
) {
  const source = dropOddRows(given, roles, flags, notices);
  const { time, groups } = roles;
  if (time.length > 0 && groups.length > 0 && !isLog(flags)) {
    const times = readTimes(toColumns('table', source.pick(time)), time, {
      notify: () => undefined,
    });
    notices.push(...findEarlyEnds(source.sound, times, roles));
  }
  return prepareMerging(source, roles, flags, notices);
}

type Placed = Ordered & { readonly notices: DatedNotice[] };

function place({ rows, value }: SeriesRows, flags: TimeFlags): Placed {
  const notices: DatedNotice[] = [];
  return { ...inTimeOrder(rows, flags, [value], notices), notices };
}

/** For each time, whether the file has a row. */
const presence = ({ source }: Placed) => (source.origin.rows ?? []).map((row) => row !== null);

/** A series on the axis of its table, unless it has a longer step or other days than the rest. */
function placeAmongOthers(series: SeriesRows, flags: TimeFlags): Placed {
  const placed = place(series, flags);
  const { span, step, aggregate } = flags;
  if (!span || span.length !== undefined) return placed;
  const present = presence(placed);
  const isSparse =
    present.filter(Boolean).length >= FEWEST_FOR_STEP &&
    !present.some((is, i) => is && present[i + 1]);
  if (step === 'auto' && !aggregate && isSparse) {
    const own = attempt(() => place(series, { ...flags, span: undefined }));
    if (!(own instanceof UndulaError) && !presence(own).includes(false)) return own;
  }
  // No rows are missing before a series begins.
  const from = present.indexOf(true);
  const { notices } = from > 0 ? place(series, { ...flags, span: { ...span, from } }) : placed;
  return { ...placed, notices };
}

/** Whether a covariate is known at most of the times that have a value, and at the last step to come. */
function isKnown(cells: readonly Cell[], y: Float64Array, steps: number): boolean {
  const valued = range(y.length).filter((t) => !Number.isNaN(y[t]));
  return (
    (steps === 0 || cells[y.length + steps - 1] != null) &&
    valued.filter((t) => cells[t] != null).length >= LEAST_KNOWN * valued.length
  );
}

/** Puts a series in time order, and keeps of the covariates that were only proposed those that can be used. */
export function readySeries(series: SeriesRows, roles: Layout, flags: AutoFlags): ReadySeries {
  const { value } = series;
  const timeFlags = withFoundTime(flags, roles);
  const placed = placeAmongOthers(series, timeFlags);
  const { source, notices } = placed;
  const { past, future } = splitFuture(source, [value], roles.covariates, {});
  const y = readNumbers(past, value);
  const asked = flags.covariates !== undefined || flags.newData !== undefined;
  const steps = flags.forecast ?? future?.rows ?? 1;
  const names = roles.covariates.filter(
    (name) => asked || flags.planned?.includes(name) || isKnown(source.column(name), y, steps),
  );
  const context = {
    ...newContext(placed, timeFlags, [value, ...names], [value]),
    future: names.length > 0 ? future?.pick(names) : undefined,
  };
  return { y, covariates: source.pick(names), future, context, notices };
}
