import { type OnProgress, Random, UndulaError, type WithNotices } from '@undula/linalg-core';
import {
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { warning, withNotices } from '@undula/linalg-core/internal/notices';
import { nelderMead } from '@undula/linalg-core/internal/optimizers';
import type { Hyperparameters } from '../blocks/specify.js';
import { oneStepLogLike } from '../filter/log-likelihood.js';
import type { DGLMFit } from '../fit/dglm-fit.js';
import { fitProblem } from '../fit/fit-model.js';
import type { FormulaOptions } from '../formula/options.js';
import { type ModelArguments, readProblem } from '../formula/read-problem.js';
import { FILTER_OPTIONS, type FilterOptions } from '../model/assemble.js';
import { listHyperparameters } from '../model/hyperparameters.js';
import { readScoring } from '../results/scores.js';
import { checkAllLabels } from './grid.js';
import { atPoint } from './search-model.js';

/** The options of {@link tuneModel}. */
export interface TuneOptions extends FilterOptions {
  /** The lowest and the highest value of each of the model's labels. */
  readonly bounds: Readonly<Record<string, readonly [number, number]>>;
  /** Leave out this many times at the start. Default: a tenth of them. */
  readonly metricCutoff?: number;
  /** The search ends after about this many fits. Default: 500 for each label. */
  readonly maxFits?: number;
  /** A function that is told how many fits have been made. */
  readonly onProgress?: OnProgress;
}

/** What {@link tuneModel} found. */
export interface TuneResult extends WithNotices {
  /** The best value of each label. */
  readonly values: Hyperparameters;
  /** The one-step log likelihood there. */
  readonly logLike: number;
  /** The fit there. */
  readonly model: DGLMFit;
  /** How many fits were made. */
  readonly fits: number;
}

const PROBES_A_LABEL = 12;
const STARTS = 2;

/**
 * Finds the values of a model's labels that maximize the one-step log likelihood, within bounds. It
 * tries points spread between the bounds, and then climbs from the best of them by the simplex
 * method. It is not random.
 *
 * @param args - The model, as either blocks and outcomes, or a formula and its `{ family, data }`.
 * The options follow, with each label's range in `bounds`.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { tuneModel } from 'undula/kdglm';
 *
 * const { values, model } = tuneModel(
 *   'passengers ~ pol(2, D = "trend") + har(12, order = 2, D = "season")',
 *   { family: 'poisson', data: airPassengers },
 *   { bounds: { trend: [0.8, 1], season: [0.9, 1] } },
 * );
 * ```
 */
export function tuneModel<const Given extends FormulaOptions = FormulaOptions>(
  ...[structure, source, options]: [...ModelArguments<Given>, options: TuneOptions]
): TuneResult {
  checkOptions('tuneModel', options, [
    'bounds',
    'metricCutoff',
    'maxFits',
    'onProgress',
    ...FILTER_OPTIONS,
  ]);
  const problem = readProblem(structure, source, options);
  const scoring = readScoring(options, problem.data.length);
  const { size, pointAt } = readBounds(options.bounds, listHyperparameters(problem.model));
  const total = checkInteger('maxFits', options.maxFits ?? 500 * size, 1);
  const onProgress = checkOptionalFunction('onProgress', options.onProgress);

  let fits = 0;
  let failure = 'The likelihood is not finite.';
  const loss = (angles: readonly number[]) => {
    if (++fits < total) onProgress?.({ done: fits, total });
    try {
      const logLike = oneStepLogLike(atPoint(problem, pointAt(angles)), scoring.metricCutoff);
      return Number.isNaN(logLike) ? Infinity : -logLike;
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      failure = error.message;
      return Infinity;
    }
  };
  const byLoss = (a: { value: number }, b: { value: number }) => a.value - b.value || 0;
  const probes = latinHypercube(Math.min(total, PROBES_A_LABEL * size), size)
    .map((x) => ({ x, value: loss(x) }))
    .sort(byLoss);
  if (probes[0].value === Infinity)
    throw new UndulaError(
      'INVALID_MODEL',
      `The model could not be fitted anywhere within the bounds. ${failure}`,
    );
  const climb = ({ x }: { x: readonly number[] }) =>
    nelderMead(loss, x, 0.1, 1e-7, () => fits < total);
  // A second climb from the best end renews a simplex that has collapsed.
  const best = climb(probes.slice(0, STARTS).map(climb).sort(byLoss)[0]);
  onProgress?.({ done: total, total });

  const values = Object.freeze(pointAt(best.x));
  const unsettled = warning(
    'UNSETTLED_SEARCH',
    `The search ended after ${total} fits, before it had settled.`,
    {
      remedy: { option: 'maxFits', value: 4 * total },
    },
  );
  return Object.freeze({
    values,
    logLike: -best.value,
    model: fitProblem(atPoint(problem, values), {}),
    fits,
    ...withNotices(fits < total ? [] : [unsettled]),
  });
}

/** The search moves angles, whose squared sines span each range, so it needs no bounds of its own. */
function readBounds(
  bounds: TuneOptions['bounds'],
  labels: readonly string[],
): { size: number; pointAt: (angles: readonly number[]) => Hyperparameters } {
  checkAllLabels('bounds', bounds, labels);
  if (labels.length === 0)
    throw new UndulaError(
      'INVALID_MODEL',
      "The model has nothing to tune. Write a label in place of a number, as in D: 'discount'.",
    );
  const ranges = Object.entries(bounds).map(([label, given]) => {
    const ends = toSeries(`bounds.${label}`, given, { complete: true });
    if (ends.length !== 2 || ends[0] > ends[1])
      throw invalidArgument(
        `bounds.${label}`,
        'a lowest and a highest value, in that order',
        given,
      );
    return { label, low: ends[0], high: ends[1] };
  });
  const valueOf = ({ low, high }: { low: number; high: number }, share: number) => {
    const value =
      low > 0 && high > 10 * low ? low * (high / low) ** share : low + (high - low) * share;
    return Math.min(high, Math.max(low, value));
  };
  return {
    size: ranges.length,
    pointAt: (angles) =>
      Object.fromEntries(
        ranges.map((range, i) => [range.label, valueOf(range, Math.sin(angles[i]) ** 2)]),
      ),
  };
}

/** Points of the cube [0, π/2]ⁿ, one in each slice of each axis. */
function latinHypercube(count: number, size: number): number[][] {
  const random = new Random(1);
  const slices = () =>
    Array.from({ length: count }, (_, i) => [
      random.uniform(),
      ((i + 0.5) / count) * (Math.PI / 2),
    ]).sort(([a], [b]) => a - b);
  const axes = Array.from({ length: size }, slices);
  return axes[0].map((_, i) => axes.map((axis) => axis[i][1]));
}
