import { UndulaError } from '@undula/linalg-core';
import { allocate } from '@undula/linalg-core/internal/arrays';
import { listNames } from '@undula/linalg-core/internal/checks';
import type { Data } from '../model/data.js';
import { followingClock } from '../model/follow-clock.js';
import { listLabels } from '../blocks/spec.js';
import { listHyperparameters } from '../model/hyperparameters.js';
import type { Model } from '../model/model.js';
import { System } from '../model/system.js';
import { Evolution } from './evolution.js';
import { OutcomeLink } from './outcome-link.js';
import { Predictors } from './predictors.js';
import type { FilterState } from './state.js';
import { Transition } from './transition.js';

/** A model compiled to flat arrays. Each routine makes its own, so that fits share no buffers. */
export class CompiledModel {
  readonly n: number;
  readonly system: System;
  readonly transition: Transition;
  readonly predictors: Predictors;
  readonly links: readonly OutcomeLink[];
  readonly evolution: Evolution;

  constructor(readonly model: Model) {
    const labels = listHyperparameters(model);
    if (labels.length > 0) {
      // `specify` takes a block, and so reaches neither a formula nor an outcome.
      const inBlocks = !model.formula && labels.length === listLabels(model.block).length;
      const advice = inBlocks
        ? `Set them with specify, as in specify(block, { ${JSON.stringify(labels[0])}: … }), or choose them with searchModel or tuneModel.`
        : 'Write numbers in their place, or choose them by a search over a grid. Those of a block can be set with specify.';
      throw new UndulaError(
        'INVALID_MODEL',
        `The model has labels without values: ${listNames(labels)}. ${advice}`,
      );
    }
    this.system = new System(followingClock(model), model.dropped);
    this.n = this.system.n;
    this.transition = new Transition(this.system);
    this.predictors = new Predictors(this.system);
    this.links = model.outcomes.map(
      (_, i) => new OutcomeLink(model, i, this.system, this.predictors),
    );
    this.evolution = new Evolution(model, this.system, this.transition, this.links);
  }

  /** Sets the matrices of time t, and what is known of its outcomes before their values. */
  load(t: number, data: Data, awaited?: boolean): void {
    this.system.load(t, data);
    for (let i = 0; i < this.links.length; i++) this.links[i].load(t, data, awaited);
  }
}

export function initialState({ n, links, model }: CompiledModel): FilterState {
  const [m, C, discounted, noise] = allocate(n, n * n, n * n, model.block.noise.length);
  return {
    time: 0,
    m,
    C,
    root: null,
    discounted,
    noise,
    monitor: { evidence: 0, resumesAt: 0 },
    memories: links.map(({ family }) => family.firstMemory),
    inflations: [],
  };
}
