import { UndulaError } from '@undula/linalg-core';
import { allocate, describe, mirrorLower } from '@undula/linalg-core/internal';
import type { Data } from '../model/data.js';
import type { Channel } from './channel.js';
import { Evolution } from './evolution.js';
import { findInflation } from './inflation.js';
import type { Machine } from './machine.js';
import { Monitor } from './monitor.js';
import { inflationWarnings } from './state-warnings.js';
import { type FilterState, initialState } from './state.js';

/** The forward pass, one time a step. It changes the state that it is given. */
export class Filter {
  /** The prior of the latest step. */
  readonly a: Float64Array;
  readonly R: Float64Array;
  /** Whether the latest step was an alarm. */
  alarm = false;
  readonly evolution: Evolution;
  private readonly monitor: Monitor | undefined;

  constructor(
    readonly machine: Machine,
    readonly state: FilterState = initialState(machine.model),
  ) {
    const { n, model } = machine.attach(state.regimes);
    [this.a, this.R] = allocate(n, n * n);
    this.evolution = new Evolution(machine);
    this.monitor =
      model.pMonit === null
        ? undefined
        : new Monitor(machine, model.pMonit, this.evolution.constraints);
  }

  /** Filters the next time. A `blind` step takes its observations as missing. */
  step(data: Data, blind = false): void {
    const { machine, state, a, R } = this;
    const observed = machine.load(state.time, data) && !blind;
    this.evolution.run(state, observed, a, R);
    this.alarm = observed && this.monitor !== undefined && this.monitor.test(state, a, R);
    state.m.set(a);
    state.C.set(R);
    this.assimilate(observed);
    state.time++;
  }

  /** Writes the evolution variance of the latest step, with what an alarm added to it. */
  writeW(out: Float64Array): void {
    if (this.alarm && this.monitor) out.set(this.monitor.boost);
    else out.fill(0);
    this.evolution.addW(this.state, out);
  }

  /** The outcomes update the states one after another. */
  private assimilate(observed: boolean): void {
    const { channels, n } = this.machine;
    const { m, C } = this.state;
    for (let i = 0; i < channels.length; i++) {
      const channel = channels[i];
      channel.locate(m, C);
      this.watchForInflation(channel);
      if (observed && channel.used && !channel.assimilate(m, C)) throw this.overflow(channel);
    }
    mirrorLower(C, n);
  }

  private watchForInflation(channel: Channel): void {
    const { inflations, C } = this.state;
    const found = findInflation(this.machine, channel, C);
    if (
      found &&
      inflations.every(
        ({ state, cause }) => state !== found.state && (cause === 'zero' || found.cause === 'zero'),
      )
    )
      inflations.push(found);
  }

  private overflow({ outcome, at }: Channel): UndulaError {
    const { model } = this.machine;
    const remedy =
      model.update === 'conjugate'
        ? "Use update: 'auto'."
        : "Try a discount nearer 1, or a prior nearer the data's scale.";
    const [cause = remedy] = inflationWarnings(model, this.state.inflations);
    return new UndulaError(
      'NUMERICAL_FAILURE',
      `The update of ${describe(outcome.name)} overflowed at time ${at.time}. ${cause}`,
    );
  }
}
