import type { Labels } from '@undula/forecast';
import { UndulaError } from '@undula/linalg-core';
import { attempt, describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { groupRows } from '@undula/tables/internal';
import { commonSpan } from '../groups/common-span.js';
import type { Source } from '../input/source.js';
import { hasTimesInHeader, type Layout, splitSeries, toLong } from '../input/split-series.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import type { Found } from '../models/forecast/roles.js';
import { prepareRows, readySeries, withFoundTime } from '../models/forecast/series.js';
import { dateNotices, type DatedNotice } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';

/** Further columns that group whole series, such as the state of a region: those of text, or those that the levels name. */
function findOuterLabels(
  source: Source,
  roles: Layout,
  series: readonly (readonly number[])[],
  { by, levels }: AutoFlags,
): string[] {
  const used = [...roles.time, ...roles.values, ...roles.groups];
  const named = levels?.flat().flatMap((name) => source.find(name) ?? []);
  const found = by === undefined ? source.labels.filter((name) => !source.faults.has(name)) : [];
  return (named ?? found).filter((name) => {
    const cells = source.column(name);
    const count = new Set(cells).size;
    return (
      !used.includes(name) &&
      (named !== undefined || (count > 1 && count < series.length)) &&
      series.every((rows) => rows.every((row) => cells[row] === cells[rows[0]]))
    );
  });
}

/** The labels of each series, by its name. A wide table has none. */
function findLabels(source: Source, roles: Layout, flags: AutoFlags): Map<string, Labels> {
  if (roles.groups.length === 0) return new Map();
  const series = groupRows(roles.groups.map((name) => source.column(name)));
  const outer = findOuterLabels(source, roles, [...series.values()], flags);
  const columns = [...new Set([...outer, ...roles.groups])].map((name) => {
    const cells = source.column(name);
    return { name, cells, blank: cells.includes('NA') ? '' : 'NA' };
  });
  return new Map(
    Array.from(series, ([name, [row]]) => [
      name,
      Object.fromEntries(columns.map((one) => [one.name, String(one.cells[row] ?? one.blank)])),
    ]),
  );
}

/** The series of a table on one axis, with their labels. One that cannot be put there is null. */
export function readLabelled({ source, roles }: Found, given: AutoFlags, notices: DatedNotice[]) {
  if (roles.groups.length > 0 && roles.values.length > 1 && !hasTimesInHeader(roles))
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'Totals over labels are of one column of values, but there are several.',
      { remedy: { option: 'y', choices: roles.values } },
    );
  const stacked = toLong(source, roles, given);
  const heard: DatedNotice[] = [];
  const { flags, ...rows } = prepareRows(stacked.source, stacked.roles, given, heard);
  // The hierarchy says what it does with a series that ends early.
  notices.push(...heard.filter(({ code }) => code !== 'EARLY_END'));
  const long = { ...stacked, ...rows };
  const span = commonSpan(
    long.source,
    withFoundTime(flags, long.roles),
    long.roles.values,
    notices,
  );
  const labels = findLabels(source, roles, given);
  const all = Array.from(splitSeries(long), ([name, own]) => {
    const ready = attempt(() => {
      const series = readySeries(own, long.roles, { ...flags, span });
      if (JSON.stringify(series.context.axis) === JSON.stringify(span?.axis ?? null)) return series;
      throw new UndulaError(
        'INVALID_DATA',
        `${describe(name)} has another step than the rest, so it cannot be added to them.`,
        {
          remedy: { option: 'absent', value: 'zero', when: 'If nothing happened between its rows' },
        },
      );
    });
    return { name, labels: labels.get(name) ?? { series: name }, ready };
  });
  const first = all.find(({ ready }) => !(ready instanceof UndulaError))?.ready ?? all[0].ready;
  if (first instanceof UndulaError) throw first;
  const listNotices = ({ ready }: (typeof all)[number]) => {
    if (!(ready instanceof UndulaError)) return ready.notices;
    const { message, remedy } = ready;
    return dateNotices(
      [warning('NOT_FITTED', `The series was not fitted: ${message}`, { remedy })],
      null,
    );
  };
  notices.push(...mergeNotices(all.map((one) => ({ name: one.name, notices: listNotices(one) }))));
  return {
    context: first.context,
    series: all.map(({ ready, ...one }) => ({
      ...one,
      ready: ready instanceof UndulaError ? null : ready,
    })),
  };
}
