import { makeGrid, indexOn, readTimes } from '@undula/calendar/internal';
import type { FMMFit } from '@undula/fmm';
import { checkInteger, listNames, toColumns } from '@undula/linalg-core/internal/checks';
import { counted } from '@undula/linalg-core/internal/results';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { usageError } from '../../errors/usage-error.js';
import type { Context } from '../../input/context.js';
import { timeColumns, timeNames } from '../../input/in-time-order.js';
import { readNumbers } from '../../input/series.js';
import type { Source } from '../../input/source.js';
import type { CommonFlags } from '../../options/flags.js';

/** The times to forecast, with the covariates there. `given` is the file of `--new-data`. */
export function findFuture(
  fit: FMMFit,
  context: Context,
  given: Source | undefined,
  { forecast = given?.rows ?? 0, timeZone }: CommonFlags,
): { times: number[]; covariates: Record<string, Float64Array> } {
  const steps = checkInteger('forecast', forecast, 0, 1e6);
  const names = fit.covariateNames;
  if (names.length > 0 && steps > (given?.rows ?? 0)) {
    throw usageError(
      `The forecast needs ${counted(steps, 'future value')} of ${listNames(names)}.`,
      { option: 'newData' },
    );
  }
  const covariates = Object.fromEntries(
    names.map((name) => [
      name,
      given ? readNumbers(given, given.resolve(name)).slice(0, steps) : new Float64Array(),
    ]),
  );
  const { time, axis } = context;
  const timed =
    time && given && given.rows >= steps && timeNames(time).some((name) => given.find(name));
  if (!timed) return { times: nextTimes(fit, steps, time !== null), covariates };
  const { values } = readTimes(toColumns('table', given.table), timeColumns(given, time), {
    timeZone,
    notify: () => undefined,
    spelling: axis ? undefined : 'plain',
  });
  const grid = axis && makeGrid(axis);
  const times = Array.from(values, (value) => (grid ? indexOn(grid, value) : value));
  return { times: times.slice(0, steps), covariates };
}

/** The times that go on from the last one, at the usual step. On a file's own axis, they follow all of its periods. */
function nextTimes(
  { timePoints, period, nPeriods }: FMMFit,
  steps: number,
  ownAxis: boolean,
): number[] {
  const times = [...new Set(timePoints.toSorted())];
  const gaps = Float64Array.from(times.slice(1), (time, i) => time - times[i]);
  const step = sortedQuantile(gaps.sort(), 0.5) || 1;
  const last = times[times.length - 1] + (ownAxis ? (nPeriods - 1) * period : 0);
  return Array.from({ length: steps }, (_, i) => Number((last + (i + 1) * step).toPrecision(14)));
}
