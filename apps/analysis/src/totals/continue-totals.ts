import { listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import { commonSpan } from '../groups/common-span.js';
import { isLog } from '../input/in-time-order.js';
import { alignLater, readLater, splitFuture } from '../input/later-rows.js';
import type { Files } from '../input/reader.js';
import { readNumbers } from '../input/series.js';
import type { Source } from '../input/source.js';
import { splitSeries, toLong } from '../input/split-series.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import type { Run } from '../models/model.js';
import { type DatedNotice, withDatedErrors } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { Answer } from '../output/answer.js';
import { answerTotals, checkTotalsFlags, listCovariateNames } from './answer-totals.js';
import type { Totals } from './context.js';

/** The hierarchy after some later rows, and how many of those are the future. */
function updateTotals(totals: Totals, rows: Source, flags: AutoFlags, notices: DatedNotice[]) {
  const { fit, context } = totals;
  const { time, axis, rules, table } = context;
  if (!table)
    throw usageError('These totals were saved by the library, so their columns are not known.');
  const long = toLong(rows, table.roles, flags, { later: true });
  const later = splitSeries(long);
  const known = new Set(table.names);
  const series = [...later.keys()].filter((name) => !known.has(name));
  if (series.length > 0)
    notices.push(
      warning(
        'UNKNOWN_GROUPS',
        `These groups have no saved fit, so their rows were left out of the totals: ${listNames(series)}.`,
        { series },
      ),
    );
  const rule = { ...rules, ...flags };
  const span =
    time !== null && axis && isLog(rule)
      ? commonSpan(long.source, { ...rule, time, span: { axis } }, long.roles.values)
      : undefined;
  const covariateNames = listCovariateNames(totals);
  const added = table.names.map((name, i) => {
    const names = covariateNames[i];
    // A log that does not mention a series says that nothing happened there.
    const own =
      later.get(name) ?? (span && { value: long.roles.values[0], rows: long.source.take([]) });
    const heard: DatedNotice[] = [];
    if (!own) return { name, notices: heard, y: [], rows: 0 };
    const values = [own.value];
    const columns = [...values, ...names];
    const placed = alignLater(own.rows, { ...context, values, columns }, fit.length, heard, {
      ...flags,
      span,
    });
    const y = readNumbers(splitFuture(placed, values, names, {}).past, own.value);
    return { name, notices: heard, y, covariates: placed.pick(names), rows: placed.rows };
  });
  notices.push(...mergeNotices(added));
  const next = fit.update(
    added.map(({ y }) => y),
    { covariates: (i) => added[i].covariates },
  );
  const end = fit.length + added.reduce((most, one) => Math.max(most, one.rows), 0);
  return { fit: next, planned: Math.max(0, end - next.length) };
}

/** Goes on from a saved hierarchy, over later rows if there are any. */
export async function continueTotals(
  totals: Totals,
  files: Partial<Files>,
  flags: AutoFlags,
  run: Run,
): Promise<Answer> {
  checkTotalsFlags(flags);
  const { context } = totals;
  if (!context.table && files.future)
    throw usageError('These totals were saved by the library, so their columns are not known.');
  const [needs, groups] = [{ ...context, columns: null }, context.table?.roles.groups ?? []];
  const later = await readLater(files.data, needs, groups, run.notices);
  const future = await readLater(files.future, needs, groups, run.notices);
  const { fit, planned } = await withDatedErrors(context.axis, () =>
    later ? updateTotals(totals, later, flags, run.notices) : { ...totals, planned: 0 },
  );
  return answerTotals({ fit, context }, flags, { ...run, future }, future ? 0 : planned);
}
