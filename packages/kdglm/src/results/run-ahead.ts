import { range } from '@undula/linalg-core/internal/arrays';
import { CompiledModel } from '../filter/compiled-model.js';
import { Filter } from '../filter/filter.js';
import type { Moments } from '../filter/moments.js';
import { copyState, type FilterState, type Inflation } from '../filter/state.js';
import { runFilter } from '../filter/track.js';
import type { Data } from '../model/data.js';
import type { Model } from '../model/model.js';
import { Predictions } from './predictions.js';
import { inRealUnits } from './real-units.js';

/** A run of the filter over future times. */
export interface Ahead {
  readonly states: Moments;
  readonly predictions: Predictions;
  /** The states that first made a prediction absurd on the way. */
  readonly inflations: readonly Inflation[];
}

/** A forecast is the filter run over missing values. */
export function runAhead(model: Model, state: FilterState, future: Data): Ahead {
  const filter = new Filter(new CompiledModel(model), copyState(state));
  const { prior, log } = runFilter(filter, future);
  return {
    states: inRealUnits(model, prior, () => state.memories[0]),
    predictions: new Predictions({ model, data: future }, range(future.length, future.start), log),
    inflations: filter.state.inflations.slice(state.inflations.length),
  };
}
