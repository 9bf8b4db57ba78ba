import { distinctNotices } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import { futuresByName } from '../groups/futures.js';
import { futureRows } from '../input/later-rows.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import type { Run } from '../models/model.js';
import { type DatedNotice, dateNotices, withDatedErrors } from '../notices/dated-notice.js';
import { spellFlag } from '../options/flag-names.js';
import type { Answer } from '../output/answer.js';
import { savedAnalysis } from '../output/saved-analysis.js';
import type { Totals } from './context.js';
import { describeTotals } from './describe-totals.js';

/** The flags that ask for what a hierarchy does not give. */
const UNANSWERED = [
  'whatIf',
  'backtest',
  'backtestStart',
  'fitted',
  'components',
  'leadTime',
  'serviceLevel',
  'threshold',
  'prior',
  'savePrior',
];

export function checkTotalsFlags(flags: AutoFlags): void {
  const given = Object.entries(flags).find(
    ([name, value]) => UNANSWERED.includes(name) && value !== undefined,
  );
  if (given) throw usageError(`${spellFlag(given[0])} cannot be used with totals.`);
}

/** The covariates of each series, by its index. */
export function listCovariateNames({ fit }: Totals): string[][] {
  const names = fit.labels.map((): string[] => []);
  for (const node of fit.nodes)
    if (!node.isTotal) names[node.parts[0]] = node.fit?.covariateNames ?? [];
  return names;
}

/** The rows of `--new-data` for each series. */
function splitFuture(totals: Totals, flags: AutoFlags, { future, notices }: Run) {
  const { fit, context } = totals;
  const byName = context.table && futuresByName(future, context.table.roles);
  return fit.labels.map((_, i) => {
    const rows = byName ? byName.get(context.table?.names[i] ?? '')?.rows : future;
    return rows && futureRows(flags, rows, context, fit.length, notices);
  });
}

/** The warning of a series that ends early, with the remedy that a table has. */
const offerZeros = (notice: DatedNotice): DatedNotice =>
  notice.code === 'PART_ENDS_EARLY'
    ? { ...notice, remedy: { option: 'absent', value: 'zero', when: 'If nothing happened since' } }
    : notice;

/** Forecasts a hierarchy, and describes it. `planned` counts the future rows of its table. */
export async function answerTotals(
  totals: Totals,
  flags: AutoFlags,
  run: Run,
  planned = 0,
): Promise<Answer> {
  const { fit, context } = totals;
  const axis = context.axis ?? fit.axis ?? null;
  const futures = splitFuture(totals, flags, run);
  const names = listCovariateNames(totals);
  const known = futures.reduce((most, one) => Math.max(most, one?.steps ?? 0), planned);
  // A fit with covariates is forecast only if it is asked to be, or their future is at hand.
  const steps = flags.forecast ?? (known || Number(names.flat().length === 0));
  const covariates = (i: number) => futures[i]?.future.pick(names[i]);
  const forecast = await withDatedErrors(axis, () =>
    steps === 0 ? undefined : fit.forecast(steps, { predCred: flags.predCred, covariates }),
  );
  const notices = dateNotices([...fit.notices, ...(forecast?.notices ?? [])], axis);
  return {
    ...describeTotals({ fit, context: { ...context, axis } }, forecast?.nodes ?? [], flags),
    notices: distinctNotices([...run.notices, ...notices.map(offerZeros)]),
    saved: () => savedAnalysis(totals),
  };
}
