import { namesIn } from '@undula/formula-parser/internal';
import {
  type DGLMFit,
  fitFromJSON,
  type FormulaOptions,
  kdglm,
  searchModel,
  tuneModel,
} from '@undula/kdglm';
import { usageError } from '../../errors/usage-error.js';
import { type Context, newContext } from '../../input/context.js';
import { inTimeOrder, timeNames } from '../../input/in-time-order.js';
import { splitFuture } from '../../input/later-rows.js';
import { withDatedErrors } from '../../notices/dated-notice.js';
import type { Analysis } from '../../output/analysis.js';
import type { Model, Run } from '../model.js';
import { searchChoice, tuneChoice } from './choice.js';
import {
  checkResponse,
  checkValues,
  listFormulaNames,
  listResponses,
  tableFor,
} from './columns.js';
import { describeKdglm, countRows } from './describe.js';
import { familyOptions, type KdglmFlags } from './flags.js';

/** The columns that the model reads beside its responses and its times. */
function listCovariates({ time, columns, values = [] }: Context): string[] {
  const known = [...values, ...timeNames(time)].map((name) => name.toLowerCase());
  return values.length === 0
    ? []
    : (columns ?? []).filter((name) => !known.includes(name.toLowerCase()));
}

/** Fits the formulas: once, or over the labels of a search or a tuning. */
async function fitFormulas(
  described: FormulaOptions,
  flags: KdglmFlags,
  { notices, onProgress }: Run,
): Promise<Pick<Analysis<DGLMFit>, 'fit' | 'choice'>> {
  const {
    formula = [],
    pMonit,
    update,
    grid,
    condition,
    metric,
    lag,
    predCred,
    metricCutoff,
    tune,
  } = flags;
  const common = { pMonit, update, onProgress };
  if (grid) {
    const options = {
      ...common,
      grid,
      condition,
      metric,
      lag,
      predCred,
      metricCutoff,
      smooth: false,
    };
    const { jobs: workers = 1 } = flags;
    const search =
      workers === 1
        ? searchModel(formula, described, options)
        : await (
            await import('@undula/parallel')
          ).searchModel(formula, described, { ...options, workers });
    return { fit: search.model, choice: searchChoice(search, metric) };
  }
  if (!tune) return { fit: kdglm(formula, { ...described, ...common, smooth: false }) };
  const tuning = tuneModel(formula, described, { ...common, bounds: tune, metricCutoff });
  notices.push(...tuning.notices);
  return { fit: tuning.model, choice: tuneChoice(tuning) };
}

export const kdglmModel: Model<DGLMFit, KdglmFlags> = {
  name: 'kdglm',
  wanted: (flags) => (listFormulaNames(flags).includes('.') ? undefined : listFormulaNames(flags)),
  responses: (_, flags) => listResponses(flags).flatMap(namesIn),

  async fit(file, flags, run) {
    if (!flags.grid && (flags.condition ?? flags.metric))
      throw usageError('A condition or a metric needs a grid to search.', { option: 'grid' });
    const values = listResponses(flags).flatMap(namesIn);
    const ordered = inTimeOrder(file, flags, values, run.notices);
    checkValues(ordered.source, flags);
    const context = newContext(
      ordered,
      flags,
      Object.keys(tableFor(ordered.source, flags)),
      values,
    );
    const { past, future } = splitFuture(ordered.source, values, listCovariates(context), flags);
    // The file's other columns stand in the table without values, so that an error can suggest them.
    const unread = listFormulaNames(flags).includes('.')
      ? []
      : past.names.map((name) => [name, new Array<null>(past.rows).fill(null)] as const);
    const described = {
      family: flags.family ?? '',
      data: { ...Object.fromEntries(unread), ...tableFor(past, flags) },
      discounts: flags.discounts,
      clockChanges: ordered.clockChanges,
      ...familyOptions(flags),
    };
    const fitted = await withDatedErrors(context.axis, () => fitFormulas(described, flags, run));
    return { ...fitted, context, future };
  },

  describe: describeKdglm,
  open: fitFromJSON,
  updating: {
    countRows,
    update({ fit, context }, rows, flags) {
      const { values = [], columns } = context;
      const { outcomes } = fit.summary();
      for (const name of values.filter((each) => Object.hasOwn(outcomes, each)))
        checkResponse(rows, name, outcomes[name]);
      const { past, future } = splitFuture(rows, values, listCovariates(context), flags);
      return { fit: fit.update(columns ? past.pick(columns) : past.table), future };
    },
  },
};
