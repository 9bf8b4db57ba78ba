import { type OnProgress, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  checkChoice,
  checkOptionalFunction,
  checkOptions,
} from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import type { Hyperparameters } from '../blocks/specify.js';
import { CompiledModel } from '../filter/compiled-model.js';
import { estimateParameters } from '../filter/estimate-parameters.js';
import { oneStepLog } from '../filter/prediction-log.js';
import { smooth } from '../filter/smoother.js';
import type { DGLMFit } from '../fit/dglm-fit.js';
import { fitProblem } from '../fit/fit-model.js';
import type { FormulaOptions } from '../formula/options.js';
import { type ModelArguments, readProblem } from '../formula/read-problem.js';
import { FILTER_OPTIONS, type FilterOptions, type Problem } from '../model/assemble.js';
import { listHyperparameters, withHyperparameters } from '../model/hyperparameters.js';
import { atLag } from '../results/at-lag.js';
import { filterRecord } from '../results/filter-record.js';
import { naiveErrors } from '../results/metrics.js';
import { Predictions } from '../results/predictions.js';
import {
  readScoring,
  SCORE_OPTIONS,
  scoredTimes,
  type ScoreOptions,
  scorePredictions,
  type Scores,
} from '../results/scores.js';
import { type Condition, gridPoints } from './grid.js';

/** The options of {@link searchModel}. */
export interface SearchOptions extends FilterOptions, ScoreOptions {
  /** The values to try for each of the model's labels. */
  readonly grid: Readonly<Record<string, number | ArrayLike<number>>>;
  /** Which of the combinations to fit. Default: all. */
  readonly condition?: Condition;
  /** The score that ranks them. Default `logLike`. */
  readonly metric?: keyof Scores;
  /** Keep the fit of every point, and not only of the best. Default false. */
  readonly saveModels?: boolean;
  /** Smooth the best fit now (the default). If false, that happens when it is first needed. */
  readonly smooth?: boolean;
  /** A function that is told how many points have been fitted. */
  readonly onProgress?: OnProgress;
}

/** One grid point: the value of each label, and the scores. A point that failed has NaN scores, and its reason. */
export type SearchRow = Scores & { readonly error?: string } & Readonly<
    Record<string, number | string | undefined>
  >;

/** What {@link searchModel} found. */
export interface SearchResult {
  /** One row for each grid point, best first. */
  readonly searchData: readonly SearchRow[];
  /** The best point's fit. */
  readonly model: DGLMFit;
  /** With `saveModels`, the fit of each row, or null where it failed. */
  readonly models?: readonly (DGLMFit | null)[];
}

/** A checked search, whose points can be scored in any order and anywhere. */
export interface SearchPlan {
  readonly problem: Problem;
  readonly points: readonly Hyperparameters[];
  readonly scoring: Required<ScoreOptions>;
  /** MASE's scale for each series, which is the same at every point. */
  readonly naive: readonly number[];
}

/**
 * Fits a model with every combination of the values that you list for its labels, and ranks the
 * combinations by how well they predict.
 *
 * @param args - The model, as either blocks and outcomes, or a formula and its `{ family, data }`.
 * The options follow, with the values to try in `grid`.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { searchModel } from 'undula/kdglm';
 *
 * const { searchData, model } = searchModel(
 *   'passengers ~ pol(2, D = "trend") + har(12, order = 2)',
 *   { family: 'poisson', data: airPassengers },
 *   { grid: { trend: [0.9, 0.95, 0.99] } },
 * );
 * ```
 */
export function searchModel<const Given extends FormulaOptions = FormulaOptions>(
  ...[structure, source, options]: [...ModelArguments<Given>, options: SearchOptions]
): SearchResult {
  const plan = planSearch(structure, source, options);
  const rows = plan.points.map((point, i) => {
    const row = scorePoint(plan, point);
    options.onProgress?.({ done: i + 1, total: plan.points.length });
    return row;
  });
  return finishSearch(plan, rows, options);
}

export function planSearch(
  structure: ModelArguments[0],
  source: ModelArguments[1],
  options: SearchOptions,
): SearchPlan {
  checkOptions('searchModel', options, [
    'grid',
    'condition',
    'metric',
    'saveModels',
    'smooth',
    'onProgress',
    ...SCORE_OPTIONS,
    ...FILTER_OPTIONS,
  ]);
  checkChoice('metric', options.metric ?? 'logLike', ['logLike', 'mase', 'intervalScore']);
  checkBoolean('saveModels', options.saveModels ?? false);
  checkOptionalFunction('onProgress', options.onProgress);
  const problem = readProblem(structure, source, options);
  const points = gridPoints(options.grid, listHyperparameters(problem.model), options.condition);
  const scoring = readScoring(options, problem.data.length);
  return { problem, points, scoring, naive: naiveErrors(problem, scoring.lag) };
}

export function atPoint({ model, data }: Problem, point: Hyperparameters): Problem {
  return estimateParameters({ model: withHyperparameters(model, point), data });
}

export function failedRow(point: Hyperparameters, error: string): SearchRow {
  return { ...point, logLike: NaN, mase: NaN, intervalScore: NaN, error };
}

export function scorePoint(
  { problem, scoring, naive }: Omit<SearchPlan, 'points'>,
  point: Hyperparameters,
): SearchRow {
  try {
    const predictions = predictionsOf(atPoint(problem, point), scoring);
    const { scores } = scorePredictions(predictions, naive, scoring);
    return Object.values(scores).some(Number.isNaN)
      ? failedRow(point, 'No observation after metricCutoff could be scored.')
      : { ...point, ...scores };
  } catch (error) {
    if (!(error instanceof UndulaError)) throw error;
    return failedRow(point, error.message);
  }
}

/** The predictions to be scored. Those of one step ahead need no history of the states. */
function predictionsOf(problem: Problem, scoring: Required<ScoreOptions>): Predictions {
  const times = scoredTimes(problem, scoring);
  if (scoring.lag === 1) return new Predictions(problem, times, oneStepLog(problem), times);
  const record = filterRecord(problem);
  const smoothed = () => smooth(new CompiledModel(record.model), record.data, record.track);
  return atLag(record, smoothed, scoring.lag, times).predictions();
}

/** Ranks the rows, which stand in the order of the plan's points, and fits the best. */
export function finishSearch(
  { problem, points }: SearchPlan,
  rows: readonly SearchRow[],
  options: SearchOptions,
): SearchResult {
  const { metric = 'logLike' } = options;
  const loss = (i: number) => (metric === 'logLike' ? -1 : 1) * rows[i][metric];
  const failed = (i: number) => Number(rows[i].error !== undefined);
  const order = rows
    .map((_, i) => i)
    .sort((a, b) => failed(a) - failed(b) || loss(a) - loss(b) || 0);
  if (failed(order[0]))
    throw new UndulaError(
      'INVALID_MODEL',
      `Every point of the grid failed. The first: ${String(rows[0].error)}`,
    );
  const fitOf = (i: number, smooth = false) => fitProblem(atPoint(problem, points[i]), { smooth });
  const model = fitOf(order[0], options.smooth ?? true);
  const models = options.saveModels
    ? Object.freeze(order.map((i, rank) => (rank === 0 ? model : failed(i) ? null : fitOf(i))))
    : undefined;
  return Object.freeze({
    searchData: deepFreeze(order.map((i) => rows[i])),
    model,
    ...(models && { models }),
  });
}
