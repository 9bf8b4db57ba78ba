import type { AutoResult } from '@undula/forecast';
import { UndulaError } from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import { isLog } from '../input/in-time-order.js';
import { hasTimesInHeader, splitSeries, toLong } from '../input/split-series.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { isLaunch, readyLaunch } from '../models/forecast/launch.js';
import type { Found } from '../models/forecast/roles.js';
import { prepareRows, readySeries, withFoundTime } from '../models/forecast/series.js';
import { noteUnknownCovariates } from '../models/forecast/unknown-covariates.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { savedAnalysis } from '../output/saved-analysis.js';
import { commonSpan } from './common-span.js';
import { fitAll, keepReady, settlePrior } from './fit-all.js';
import { futuresByName, splitFutures, splitScenarios } from './futures.js';
import { runGroups } from './run-groups.js';

/** A table in the long layout, and the flags with the merging of its rows and their axis settled. */
export function placeTable({ source, roles }: Found, given: AutoFlags, notices: DatedNotice[]) {
  const stacked = toLong(source, roles, given);
  const { flags, ...rows } = prepareRows(stacked.source, stacked.roles, given, notices);
  const long = { ...stacked, ...rows };
  const timeFlags = withFoundTime(flags, long.roles);
  const span =
    given.span ?? attempt(() => commonSpan(long.source, timeFlags, long.roles.values, notices));
  if (span instanceof UndulaError && isLog(flags)) throw span;
  // Where the times share no axis, each series may still have its own.
  return { long, placed: { ...flags, span: span instanceof UndulaError ? undefined : span } };
}

/** Every series of a table, or the reason why it cannot be read. */
export function readyAll(found: Found, given: AutoFlags, notices: DatedNotice[]) {
  const { roles, future, scenarios = [] } = found;
  const { long, placed } = placeTable(found, given, notices);
  const series = splitSeries(long);
  const all = new Map(
    Array.from(series, ([name, rows]) => [
      name,
      attempt(() => readySeries(rows, long.roles, placed)),
    ]),
  );

  const { covariates } = long.roles;
  const launches = new Map([...series].filter(([, rows]) => isLaunch(rows, covariates)));
  const others = [...all].flatMap(([name, one]) =>
    one instanceof UndulaError || launches.has(name) ? [] : one,
  );
  if (others.length === 0 || covariates.length === 0) return all;
  const longest = others.reduce((most, one) => (one.y.length > most.y.length ? one : most));
  // A series that only the baseline's rows name is a launch too.
  const baseline = future ?? (others.some((one) => one.future) ? undefined : scenarios.at(0)?.rows);
  for (const [name, rows] of futuresByName(baseline, roles) ?? [])
    if (!series.has(name) || (future && launches.has(name))) launches.set(name, rows);
  for (const [name, rows] of launches)
    all.set(
      name,
      attempt(() => readyLaunch(rows, covariates, longest, rows === series.get(name))),
    );
  return all;
}

/** Forecasts the series of a long or wide table, which learn from each other. */
export async function forecastSeries(found: Found, flags: AutoFlags, run: Run): Promise<Answer> {
  const { layout, time, values, groups, covariates } = found.roles;
  const roles = { layout, time, values, groups, covariates };
  const all = readyAll(found, flags, run.notices);
  const ready = keepReady(all);
  const isCarried = (flags.givenPrior ?? flags.savePrior) !== undefined;
  const prior = isCarried ? await settlePrior(ready, flags, run) : undefined;
  const fits = await fitAll(ready, { ...flags, givenPrior: prior }, run);
  const inHeader = hasTimesInHeader(roles);
  const findFuture = splitFutures(inHeader ? undefined : found.future, roles);
  const findScenarios = splitScenarios(
    found.scenarios ?? [],
    roles,
    new Set(all.keys()),
    run.notices,
  );
  const tasks = Array.from(all, ([group, series]) => ({
    group,
    prepare() {
      if (series instanceof UndulaError) throw series;
      const { fit, error } = fits.get(group) as AutoResult;
      if (error) throw error;
      return {
        saved: savedAnalysis({ fit, context: series.context }),
        future: findFuture(group) ?? series.future,
        scenarios: findScenarios(group),
        notices: series.notices,
      };
    },
  }));
  const by = groups.length > 0 && (inHeader || values.length === 1) ? groups.join(' / ') : 'series';
  run.notices.push(...noteUnknownCovariates(found.roles, [...ready.values()]));
  // Each fit holds its prior, which need not go to a worker twice.
  const withoutPrior: AutoFlags = { ...flags, givenPrior: undefined };
  return { ...(await runGroups({ by, roles }, tasks, withoutPrior, run)), prior };
}
