import { timeAt, type TimeAxis } from '@undula/calendar';
import { checkSteps, countLeadSteps } from '@undula/forecast-core/internal';
import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { counted } from '@undula/linalg-core/internal/results';
import { countFutureRows } from '@undula/tables/internal';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ForecastFlags, TimeFlags } from '../options/flags.js';
import { list } from '../options/list.js';
import type { Context } from './context.js';
import { inTimeOrder, timeNames } from './in-time-order.js';
import type { Reader } from './reader.js';
import { Source } from './source.js';

/** Reads the columns that a fit needs from a file of later rows, if there is one, with its labels as text. */
export async function readLater(
  read: Reader | undefined,
  { time, columns, labels = [] }: Pick<Context, 'time' | 'columns' | 'labels'>,
  groups: readonly string[],
  notices: DatedNotice[],
): Promise<Source | undefined> {
  const wanted = columns ? [...columns, ...timeNames(time), ...groups] : undefined;
  return read?.({ wanted, labels: [...labels, ...groups], zones: time !== null }, notices);
}

const isSameAxis = (a: TimeAxis | null | undefined, b: TimeAxis | null) =>
  JSON.stringify(Object.entries(a ?? {}).sort()) === JSON.stringify(Object.entries(b ?? {}).sort());

/** Puts rows that follow the first `from` of a fit's on its axis, by the rules that its own rows had. */
export function alignLater(
  source: Source,
  context: Context,
  from: number,
  notices: DatedNotice[],
  flags: TimeFlags = {},
): Source {
  const { time, axis, values = context.columns?.slice(0, 1) ?? [], rules } = context;
  const { absent = rules?.absent, negative = rules?.negative, timeZone, span: log } = flags;
  const aggregate =
    flags.aggregate === 'auto'
      ? (rules?.aggregate ?? 'sum')
      : (flags.aggregate ?? rules?.aggregate);
  // The groups of one log all go on to its end.
  const length = isSameAxis(log?.axis, axis) ? Math.max(0, (log?.length ?? 0) - from) : 0;
  if (source.rows === 0 && log) {
    const filled = (name: string) => (values.includes(name) && absent !== 'missing' ? 0 : null);
    const columns = (context.columns ?? []).map(
      (name) => [name, range(length).map(() => filled(name))] as const,
    );
    return new Source(Object.fromEntries(columns));
  }
  const timed = time !== null &&
    axis && { time, timeZone, absent, aggregate, span: { axis, from, length } };
  return inTimeOrder(source, { ...timed, negative }, values, notices).source;
}

/** Whether later rows say their own times. */
export const hasTimes = (rows: Source, { time }: Context): boolean =>
  time !== null &&
  rows.rows > 0 &&
  (rows.find(time) !== undefined || list(time).every((name) => rows.find(name)));

/** The times to forecast, and what is known about them: their own dates, and the columns that were `given`. */
export function futureRows(
  { forecast, leadTime }: ForecastFlags,
  given: Source | undefined,
  context: Context,
  from: number,
  notices: DatedNotice[],
): { steps: number; future: Source } | undefined {
  const { time, axis } = context;
  const timed = given && hasTimes(given, context);
  const known = timed ? alignLater(given, { ...context, values: [] }, from, notices) : given;
  const steps = forecast ?? known?.rows ?? (leadTime && countLeadSteps(leadTime, axis, from));
  if (steps === undefined || steps === 0) return undefined;
  checkSteps(steps);
  if (known && known.rows > 0 && known.rows < steps)
    throw new UndulaError(
      'INVALID_DATA',
      `The covariates are known for ${counted(known.rows, 'future row')}, but the forecast has ${steps} steps. `,
      { remedy: { option: 'newData', when: 'To give more' } },
    );
  const dates =
    time && axis && !timed ? { [time]: range(steps, from).map((i) => timeAt(axis, i)) } : {};
  const columns = Object.entries(known?.table ?? {}).map(
    ([name, cells]) => [name, cells.slice(0, steps)] as const,
  );
  return { steps, future: new Source({ ...dates, ...Object.fromEntries(columns) }) };
}

/** Parts the last rows from the others if they have covariates and no value, and no file gives the future. */
export function splitFuture(
  source: Source,
  values: readonly string[],
  covariates: readonly string[],
  { newData, replaceFuture }: ForecastFlags,
): { past: Source; future?: Source } {
  const listColumns = (names: readonly string[]) => Object.values(source.pick(names));
  const count =
    newData === undefined || replaceFuture
      ? countFutureRows(listColumns(values), listColumns(covariates))
      : 0;
  if (count === 0) return { past: source };
  const end = source.rows - count;
  return {
    past: source.take(range(end)),
    future: new Source(source.take(range(count, end)).pick(covariates)),
  };
}
