import { checkSteps } from '@undula/forecast-core/internal';
import type {
  CommonForecast,
  ForecastDistribution,
  Notice,
  WithNotices,
} from '@undula/linalg-core';
import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { lazy, withLazy } from '@undula/linalg-core/internal/results';
import type { FilterState } from '../filter/state.js';
import { futureAdditions } from '../formula/read-additions.js';
import type { Problem } from '../model/assemble.js';
import { checkMemory } from '../model/check-memory.js';
import type { Data } from '../model/data.js';
import { FUTURE_INPUTS, type FutureInputs } from '../model/future-inputs.js';
import { laterData } from '../model/later-data.js';
import { absurdForecastNotices } from './absurd-notices.js';
import { type Extremes, findExtremes } from './absurdity.js';
import { type Estimates, estimates } from './coefficients.js';
import { gapNotices } from './model-notices.js';
import type { Predictions } from './predictions.js';
import { type Ahead, runAhead } from './run-ahead.js';

/** The options of {@link DGLMFit.forecast}. */
export interface ForecastOptions extends FutureInputs {
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
}

/** Estimates at times after the data. */
export interface Forecast extends Estimates, CommonForecast, WithNotices {
  /** The whole distribution of each row of `data`. */
  readonly distributions: readonly Required<ForecastDistribution>[];
}

/** Where a forecast starts from: the latest data and the filter's state after them. */
export interface Origin extends Problem {
  readonly state: FilterState;
  /** The extremes so far, where `data` no longer begins at time 0. */
  readonly extremes?: Extremes;
}

/** The next `steps` times, with every observation missing. */
export function futureData(
  { model, data }: Problem,
  steps: number,
  inputs: FutureInputs,
  notices: Notice[],
): Data {
  checkMemory(model, checkSteps(steps));
  const future = laterData(model, data, futureAdditions(model, steps, inputs), notices);
  notices.push(...gapNotices({ model, data: future }, () => true));
  return future;
}

export function aheadNotices(origin: Origin, ahead: Ahead): Notice[] {
  const { extremes } = origin;
  return extremes
    ? absurdForecastNotices(ahead, extremes)
    : absurdForecastNotices(ahead, findExtremes(origin), origin);
}

export function forecast(
  origin: Origin,
  steps: number,
  options: ForecastOptions,
  check?: (ahead: Predictions) => Notice[],
): Forecast {
  checkOptions('forecast', options, ['predCred', ...FUTURE_INPUTS]);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const assumptions: Notice[] = [];
  const ahead = runAhead(
    origin.model,
    origin.state,
    futureData(origin, steps, options, assumptions),
  );
  const { predictions, states } = ahead;
  const knowledge = {
    times: predictions.times,
    states: () => states,
    predictions: () => predictions,
  };
  const noticed = lazy(() => {
    const absurd = aheadNotices(origin, ahead);
    return withNotices([
      ...assumptions,
      ...(absurd.length > 0 ? absurd : (check?.(predictions) ?? [])),
    ]);
  });
  return Object.freeze(
    withLazy(estimates(predictions.problem, knowledge, predCred), {
      distributions: () => Object.freeze(predictions.distributions()),
      notices: () => noticed().notices,
      warnings: () => noticed().warnings,
    }),
  );
}
