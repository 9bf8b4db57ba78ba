import { listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { listCovariates } from '../input/context.js';
import { isLog } from '../input/in-time-order.js';
import { readLater } from '../input/later-rows.js';
import type { Files, Reader } from '../input/reader.js';
import { checkScenarios, readScenarios } from '../input/scenarios.js';
import type { Source } from '../input/source.js';
import { type Layout, splitSeries, toLong } from '../input/split-series.js';
import type { AnyModel, Run } from '../models/model.js';
import { openContext } from '../models/open-saved.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import type { SavedGroups } from '../output/saved-analysis.js';
import { commonSpan } from './common-span.js';
import { futuresByName, splitFutures, splitScenarios } from './futures.js';
import { runGroups } from './run-groups.js';

/** The layout of `--by`, with a series for each label. */
const groupedBy = (by: string): Layout => ({
  layout: 'long',
  time: [],
  values: [''],
  groups: [by],
  covariates: [],
});

/** Fits each group of rows by itself. */
export async function fitByGroup(
  model: AnyModel,
  source: Source,
  future: Reader | undefined,
  flags: CommonFlags & { by: string },
  run: Run,
): Promise<Answer> {
  const { by, time = null } = flags;
  const known = { time, columns: model.wanted(flags) ?? null, labels: source.labels };
  const findFuture = splitFutures(await readLater(future, known, [by], run.notices), groupedBy(by));
  const tasks = Array.from(source.split([by]), ([group, rows]) => ({
    group,
    prepare: () => ({ model: model.name, rows, future: findFuture(group) }),
  }));
  const span = isLog(flags)
    ? commonSpan(source, flags, model.responses?.(source, flags) ?? [], run.notices)
    : undefined;
  return runGroups({ by }, tasks, { ...flags, span }, run);
}

function warnOfUnknown(names: Iterable<string>, groups: SavedGroups['groups']): DatedNotice[] {
  const saved = new Set(groups.map(({ group }) => group));
  const series = [...names].filter((name) => !saved.has(name));
  const message = `These groups have no saved fit, so their rows were left out: ${listNames(series)}.`;
  return series.length > 0 ? [warning('UNKNOWN_GROUPS', message, { series })] : [];
}

/** The later rows of each group, and the stretch of time that they must fill if they are a log. */
async function readLaterGroups(
  { by, roles, groups }: SavedGroups,
  file: Reader | undefined,
  flags: CommonFlags,
  notices: DatedNotice[],
) {
  const context = openContext(groups[0].fit);
  const { time, axis, rules, values = [] } = context;
  const needs = roles ? { ...context, columns: null } : context;
  const read = await readLater(file, needs, roles?.groups ?? [by], notices);
  if (!read) return undefined;
  const long = roles && toLong(read, roles, flags, { later: true });
  const source = long?.source ?? read;
  const later = long
    ? new Map(Array.from(splitSeries(long), ([name, { rows }]) => [name, rows]))
    : source.split([by]);
  notices.push(...warnOfUnknown(later.keys(), groups));
  const rule = { ...rules, ...flags };
  const span =
    time !== null && axis && isLog(rule)
      ? commonSpan(source, { ...rule, time, span: { axis } }, long?.roles.values ?? values)
      : undefined;
  // A log that does not mention a group says that nothing happened there.
  const noRows = span && source.take([]);
  return { span, countRows: (group: string) => later.get(group) ?? noRows };
}

/** Goes on from each group's saved fit, over its later rows if there are any. */
export async function continueGroups(
  saved: SavedGroups,
  files: Partial<Files>,
  flags: CommonFlags,
  run: Run,
): Promise<Answer> {
  const { by, roles, groups } = saved;
  const later = await readLaterGroups(saved, files.data, flags, run.notices);
  const layout = roles ?? groupedBy(by);
  const context = openContext(groups[0].fit);
  const needs = roles ? { ...context, columns: null } : context;
  const future = await readLater(files.future, needs, layout.groups, run.notices);
  const findFuture = splitFutures(future, layout);
  // From its table, an automatic forecast would have taken these as new series.
  if (roles) run.notices.push(...warnOfUnknown(futuresByName(future, roles)?.keys() ?? [], groups));
  const scenarios = await readScenarios(files, context, layout.groups, run.notices);
  if (scenarios.length > 0) {
    const covariates = new Set(groups.flatMap(({ fit }) => listCovariates(openContext(fit))));
    run.notices.push(...checkScenarios(scenarios, context.time, layout.groups, [...covariates]));
  }
  const known = new Set(groups.map(({ group }) => group));
  const findScenarios = splitScenarios(scenarios, layout, known, run.notices);
  const tasks = groups.map(({ group, fit }) => ({
    group,
    before: fit,
    prepare: () => ({
      saved: fit,
      rows: later?.countRows(group),
      future: findFuture(group),
      scenarios: findScenarios(group),
    }),
  }));
  return runGroups({ by, roles }, tasks, { ...flags, span: later?.span }, run);
}
