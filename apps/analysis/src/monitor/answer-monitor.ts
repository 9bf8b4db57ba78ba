import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { attempt, checkInteger, ownFailure } from '@undula/linalg-core/internal/checks';
import { distinctNotices, warning } from '@undula/linalg-core/internal/notices';
import { readyAll } from '../groups/forecast-series.js';
import type { Reader } from '../input/reader.js';
import { findRoles, readWithRoles } from '../models/forecast/roles.js';
import { type ReadySeries, readySeries } from '../models/forecast/series.js';
import type { Run } from '../models/model.js';
import { type DatedNotice, dateNotices } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { Answer } from '../output/answer.js';
import { describeAlarms, type Judged } from './describe-alarms.js';
import { readNewRows } from './read-new-rows.js';
import {
  type MonitorFlags,
  saveWatched,
  startWatching,
  type Watched,
  type WatchedTable,
} from './watched.js';

/** By default a third of a series is only learned from, within these limits. */
const [LEAST_HISTORY, MOST_HISTORY] = [24, 750];

/** A series may lag so many steps behind the others before its steps count as missing. */
const GRACE = 2;

/** The answer of a run, and whether something is wrong now: in a first run, at the end of the data; in a later one, in the new rows. */
export type MonitorAnswer = Answer & { readonly isAlarmed: boolean };

/** A series' monitor, and the values that it has yet to judge. */
interface Pending extends Watched {
  readonly values: Float64Array;
  readonly notices: readonly DatedNotice[];
}

async function start(
  group: string,
  { y, context, notices }: ReadySeries,
  flags: MonitorFlags,
): Promise<Pending> {
  const first = Math.max(
    0,
    y.findIndex((value) => !Number.isNaN(value)),
  );
  const usual = Math.max(LEAST_HISTORY, Math.min(MOST_HISTORY, Math.ceil((y.length - first) / 3)));
  const known =
    first + (flags.history === undefined ? usual : checkInteger('history', flags.history, 12));
  const watcher = await startWatching(group, y.subarray(0, known), context.axis, flags);
  return {
    group,
    context,
    watcher,
    values: y.subarray(known),
    notices: [...notices, ...dateNotices(watcher.notices, null)],
  };
}

/** Judges each series' values. One that has fallen behind the others of its axis has stopped. */
function judgeAll(pending: readonly Pending[]): Judged[] {
  const key = ({ context }: Pending) => JSON.stringify(context.axis);
  const ends = new Map<string, number>();
  for (const one of pending)
    ends.set(key(one), Math.max(ends.get(key(one)) ?? 0, one.watcher.length + one.values.length));
  return pending.map((one) => {
    const { watcher, values, context } = one;
    const isLog = context.rules?.absent === 'zero' || context.rules?.aggregate === 'count';
    const behind = context.axis
      ? Number(ends.get(key(one))) - watcher.length - values.length - (isLog ? 0 : GRACE)
      : 0;
    const all = [...values, ...range(behind).map(() => (isLog ? 0 : NaN))];
    return { ...one, readings: all.map((value) => watcher.observe(value)) };
  });
}

/** Lists the alarms of a table's series; or with `saved` monitors, those of the rows that they have not seen. */
export async function answerMonitor(
  read: Reader,
  saved: WatchedTable | undefined,
  given: MonitorFlags,
  run: Run,
): Promise<MonitorAnswer> {
  const flags = { ...given, covariates: false as const };
  const pending: Pending[] = [];
  const failed: [group: string, error: UndulaError][] = [];
  async function add(group: string, series: ReadySeries | UndulaError): Promise<void> {
    const started =
      series instanceof UndulaError ? series : await start(group, series, flags).catch(ownFailure);
    if (started instanceof UndulaError) failed.push([group, started]);
    else pending.push(started);
  }

  let roles = saved?.roles ?? null;
  if (saved) {
    const { values, others, roles: long } = await readNewRows(saved, read, flags, run.notices);
    for (const [i, watched] of saved.all.entries()) {
      const own = values[i];
      if (own instanceof UndulaError && saved.all.length === 1) throw own;
      if (own instanceof UndulaError) failed.push([watched.group, own]);
      pending.push({
        ...watched,
        values: own instanceof UndulaError ? new Float64Array() : own,
        notices: [],
      });
    }
    const { rules, axis } = saved.all[0].context;
    for (const [group, rows] of others)
      await add(
        group,
        attempt(() =>
          readySeries(rows, long, { ...flags, ...rules, span: axis ? { axis } : undefined }),
        ),
      );
  } else {
    const { source, roles: own } = await readWithRoles({ data: read }, flags, run.notices);
    // Covariates only tell the planned rows from those whose values are missing.
    const found = { source, roles: { ...own, covariates: findRoles(source, given).covariates } };
    const { layout, time, values, groups, covariates } = found.roles;
    roles = { layout, time, values, groups, covariates };
    for (const [group, series] of readyAll(found, flags, run.notices)) await add(group, series);
    if (pending.length === 0) throw failed[0][1];
  }

  const judged = judgeAll(pending);
  const unwatched = failed.map(([name, { message, remedy }]) => ({
    name,
    notices: [warning('NOT_FITTED', `The series was not watched: ${message}`, { remedy })],
  }));
  const own = judged.map(({ group: name, notices }) => ({ name, notices }));
  return {
    ...describeAlarms(judged, saved !== undefined),
    notices: distinctNotices([
      ...run.notices,
      ...(judged.length + failed.length > 1
        ? mergeNotices([...own, ...unwatched])
        : own[0].notices),
    ]),
    saved: () => saveWatched({ roles, all: judged }),
    isAlarmed: judged.some(({ readings }) =>
      saved ? readings.some(({ alarm }) => alarm) : readings.at(-1)?.incident !== undefined,
    ),
  };
}
