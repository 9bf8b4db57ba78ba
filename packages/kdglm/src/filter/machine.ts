import { UndulaError } from '@undula/linalg-core';
import { listNames } from '@undula/linalg-core/internal';
import type { Regime } from '../families/regime.js';
import type { Data } from '../model/data.js';
import { hyperparametersOf } from '../model/hyperparameters.js';
import type { Model } from '../model/model.js';
import { System } from '../model/system.js';
import { Channel } from './channel.js';
import { Predictors } from './predictors.js';
import { Transition } from './transition.js';

/** A model compiled to flat arrays. Each routine makes its own, so that fits share no buffers. */
export class Machine {
  readonly n: number;
  readonly system: System;
  readonly transition: Transition;
  readonly predictors: Predictors;
  readonly channels: readonly Channel[];

  constructor(readonly model: Model) {
    const labels = hyperparametersOf(model);
    if (labels.length > 0) {
      throw new UndulaError(
        'INVALID_MODEL',
        `The model has labels without values: ${listNames(labels)}. Set them with specify, or choose them with searchModel.`,
      );
    }
    this.system = new System(model.block, model.dropped);
    this.n = this.system.n;
    this.transition = new Transition(this.system);
    this.predictors = new Predictors(this.system);
    this.channels = model.outcomes.map(
      (outcome, i) => new Channel(outcome, i, this.system, this.predictors),
    );
  }

  /** Lets each outcome read, and its update change, its own regime. */
  attach(regimes: readonly Regime[]): this {
    for (const [i, regime] of regimes.entries()) this.channels[i].at.regime = regime;
    return this;
  }

  /** Sets the matrices and the observations of time t. Returns whether any outcome is observed. */
  load(t: number, data: Data): boolean {
    const { channels } = this;
    let observed = false;
    this.system.load(t, data);
    for (let i = 0; i < channels.length; i++) {
      channels[i].read(t, data);
      observed ||= channels[i].used;
    }
    return observed;
  }

  /** The outcomes' log predictive density, each from the ith of some moments of the states. */
  logDensity(mean: Float64Array, cov: Float64Array, i = 0): number {
    let total = 0;
    for (const channel of this.channels) {
      if (!channel.used) continue;
      channel.locate(mean, cov, i);
      total += channel.logDensity();
    }
    return total;
  }
}
