import type { TimeAxis } from '@undula/calendar';
import {
  type Incident,
  type Monitor,
  monitor,
  monitorFromJSON,
  type MonitorOptions,
} from '@undula/forecast';
import type { Saved } from '@undula/linalg-core';
import { load, save } from '@undula/linalg-core/internal/saving';
import { type Context, labelTime } from '../input/context.js';
import type { Layout } from '../input/split-series.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { autoOptions } from '../models/forecast/options.js';
import type { Row } from '../output/part.js';

export interface MonitorFlags
  extends AutoFlags, Pick<MonitorOptions, 'watchFor' | 'falseAlarmEvery'> {
  /** How many of the first values are only learned from. */
  readonly history?: number;
}

/** One series, with its monitor. */
export interface Watched {
  readonly group: string;
  readonly context: Context;
  readonly watcher: Monitor;
}

/** The monitors of a table, and how it held its series. */
export interface WatchedTable {
  readonly roles: Layout | null;
  readonly all: readonly Watched[];
}

const FORMAT = 'undula/monitors';

export const saveWatched = ({ roles, all }: WatchedTable): Saved =>
  save(FORMAT, {
    roles,
    all: all.map(({ group, context, watcher }) => ({
      group,
      context,
      watcher: JSON.stringify(watcher),
    })),
  });

export function openWatched(text: string): WatchedTable {
  type Content = { roles: Layout | null; all: (Omit<Watched, 'watcher'> & { watcher: string })[] };
  return load(text, {
    [FORMAT]: ({ roles, all }: Content) => ({
      roles,
      all: all.map((one) => ({ ...one, watcher: monitorFromJSON(one.watcher) })),
    }),
  });
}

/** A monitor that has learned these values. */
export async function startWatching(
  name: string,
  values: Float64Array,
  axis: TimeAxis | null,
  flags: MonitorFlags,
): Promise<Monitor> {
  const { step, periods, holidays, axis: own } = await autoOptions(flags, axis);
  const { watchFor, falseAlarmEvery, predCred } = flags;
  return monitor(values, {
    step,
    axis: own,
    periods,
    holidays,
    watchFor,
    falseAlarmEvery,
    predCred,
    name: name.trim() || undefined,
  });
}

/** An incident as a row, at the user's own times. */
export function describeAlarm(
  { group, context }: Omit<Watched, 'watcher'>,
  { kind, time, end, value, expected, excess, message }: Incident,
): Row {
  return {
    series: group,
    time: labelTime(context, time),
    end: labelTime(context, end),
    kind,
    value,
    expected,
    excess,
    message,
  };
}
