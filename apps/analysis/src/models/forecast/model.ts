import { type AutoFit, autoModel, autoModels, fromJSON } from '@undula/forecast';
import type { Roles } from '@undula/tables';
import { usageError } from '../../errors/usage-error.js';
import { splitFuture } from '../../input/later-rows.js';
import { onlySignal, readNumbers, whichColumn } from '../../input/series.js';
import type { Source } from '../../input/source.js';
import { hasTimesInHeader } from '../../input/split-series.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { Analysis } from '../../output/analysis.js';
import type { Model } from '../model.js';
import { describeAuto } from './describe.js';
import type { AutoFlags } from './flags.js';
import { autoOptions } from './options.js';
import { findRoles } from './roles.js';
import { prepareRows, readySeries } from './series.js';
import { noteUnknownCovariates } from './unknown-covariates.js';

export const holdsOneSeries = (roles: Roles): boolean =>
  roles.values.length === 1 && roles.groups.length === 0 && !hasTimesInHeader(roles);

/** Fits the only series of a table. */
export async function fitOnlySeries(
  file: Source,
  roles: Roles,
  given: AutoFlags,
  notices: DatedNotice[],
): Promise<Analysis<AutoFit>> {
  const { source: rows, flags } = prepareRows(file, roles, given, notices);
  const [value] = roles.values;
  const series = readySeries({ rows, value }, roles, flags);
  const { y, covariates, context, future } = series;
  notices.push(...noteUnknownCovariates(roles, [series]), ...series.notices);
  if (flags.savePrior !== undefined)
    throw usageError('A prior is learned from several series, but the table has one.', {
      option: 'savePrior',
      value: null,
    });
  const name = value.trim() || undefined;
  const options = { ...(await autoOptions(flags, context.axis)), covariates, name };
  const { givenPrior: prior } = flags;
  if (!prior) return { fit: autoModel(y, options), context, future };
  const [{ fit, error }] = autoModels([y], { ...options, prior });
  if (error) throw error;
  return { fit, context, future };
}

export const forecastModel: Model<AutoFit, AutoFlags> = {
  name: 'forecast',
  wanted: () => undefined,

  fit(source, flags, { notices }) {
    const roles = findRoles(source, flags, { groups: [] }, notices);
    if (holdsOneSeries(roles)) return fitOnlySeries(source, roles, flags, notices);
    throw whichColumn(source);
  },

  describe: describeAuto,
  open: fromJSON,
  updating: {
    countRows: (fit) => fit.length,
    update({ fit, context }, rows) {
      const names = fit.covariateNames;
      const y = context.values?.[0] ?? rows.find(fit.name) ?? onlySignal(rows, names);
      const { past, future } = splitFuture(rows, [y], names, {});
      // Without the columns, the fit goes on with the future rows that it was given.
      const given = names.some((name) => rows.find(name) !== undefined);
      const covariates = given ? rows.pick(names) : undefined;
      return { fit: fit.update(readNumbers(past, y), { covariates }), future };
    },
  },
};
