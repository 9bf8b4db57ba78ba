import { autoHierarchy } from '@undula/forecast';
import { listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { noteRoles } from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import { Source } from '../input/source.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { autoOptions } from '../models/forecast/options.js';
import type { Found } from '../models/forecast/roles.js';
import type { ReadySeries } from '../models/forecast/series.js';
import { noteUnknownCovariates } from '../models/forecast/unknown-covariates.js';
import type { Run } from '../models/model.js';
import { type DatedNotice, withDatedErrors } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { answerTotals, checkTotalsFlags } from './answer-totals.js';
import { readLabelled } from './read-table.js';

/** The notices, with the columns that group the series no longer said to be left out. */
function reportOuterLabels(
  notices: DatedNotice[],
  outer: readonly string[],
  { source, roles }: Found,
): DatedNotice[] {
  if (outer.length === 0) return notices;
  const listUnused = (groups: readonly string[]) =>
    noteRoles(source.sound, { ...roles, groups }, {}).filter(
      ({ code }) => code === 'UNUSED_COLUMN',
    );
  const outdated = listUnused(roles.groups).map(({ message }) => message);
  return [
    ...notices.filter(({ message }) => !outdated.includes(message)),
    note('COLUMN_ROLES', `The series are also added up by ${listNames(outer)}.`),
    ...listUnused([...roles.groups, ...outer]),
  ];
}

/** Fits the series of a table and their totals, and forecasts them so that they add up. */
export async function fitTotals(found: Found, flags: AutoFlags, run: Run): Promise<Answer> {
  checkTotalsFlags(flags);
  const { series, context } = readLabelled(found, flags, run.notices);
  if (series.length < 2)
    throw usageError('Totals need several series, but the table holds one.', {
      option: 'by',
      when: 'To name the labels that tell them apart',
    });
  const sound = series.flatMap(({ ready }) => ready ?? []);
  const length = sound.reduce((most, { y }) => Math.max(most, y.length), 0);
  const ends = sound.reduce(
    (most, { y, future }) => Math.max(most, y.length + (future?.rows ?? 0)),
    0,
  );
  const planned = found.future ? 0 : ends - length;
  const last = length + (flags.forecast ?? (planned || 1)) - 1;
  // A series that ends early is forecast to the same time as the rest, which its covariates may not reach.
  const keepKnown = (ready: ReadySeries): ReadySeries => ({
    ...ready,
    covariates: Object.fromEntries(
      Object.entries(ready.covariates).filter(
        ([, cells]) => found.future || ready.y.length === length || cells[last] != null,
      ),
    ),
  });
  const kept = series.map(({ ready }) => ready && keepKnown(ready));
  run.notices.push(
    ...noteUnknownCovariates(
      found.roles,
      kept.flatMap((one) => one ?? []),
    ),
  );

  const labelNames = new Source({}, Object.keys(series[0].labels));
  const { groups: inner } = found.roles;
  const outer = inner.length > 0 ? labelNames.names.filter((name) => !inner.includes(name)) : [];
  const notices = reportOuterLabels(run.notices, outer, found);
  const options = {
    ...(await autoOptions(flags, context.axis)),
    labels: series.map(({ labels }) => labels),
    levels: flags.levels?.map((level) => level.map((name) => labelNames.find(name) ?? name)),
    covariates: (i: number) => kept[i]?.covariates,
    onProgress: run.onProgress,
  };
  const fit = await withDatedErrors(context.axis, () =>
    autoHierarchy(
      kept.map((one) => one?.y ?? []),
      options,
    ),
  );
  const { layout, time, values, groups, covariates } = found.roles;
  const table = {
    roles: { layout, time, values, groups, covariates },
    names: series.map(({ name }) => name),
  };
  const totals = { fit, context: { ...context, future: undefined, table } };
  return answerTotals(totals, flags, { ...run, notices, future: found.future }, planned);
}
