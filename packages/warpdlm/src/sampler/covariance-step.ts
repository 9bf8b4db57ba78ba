import type { Random } from '@undula/linalg-core';
import type { Move } from './covariance-moves.js';
import type { Covariance } from './covariance.js';
import { accepts, jump, tuned, tuningRate } from './metropolis.js';

/** So many of the further moves are tried in an iteration: all those of two series. */
const IN_TURN = 10;

/**
 * Metropolis on the covariances of several series, with the states integrated out. Each iteration
 * tries all the main moves. The further ones, which only some posteriors need, take turns.
 */
export class CovarianceStep {
  private readonly copies: ReadonlyMap<Float64Array, Float64Array>;
  private rounds = 0;

  constructor(
    private readonly covariances: readonly Covariance[],
    private readonly main: Move[],
    private readonly further: Move[],
    private readonly logLikelihood: () => number,
  ) {
    const changed = [...main, ...further].flatMap(({ changes }) => changes);
    this.copies = new Map(changed.map((values) => [values, values.slice()]));
  }

  reverse(): void {
    this.main.reverse();
  }

  run(random: Random, tuning: boolean): void {
    const { copies, further } = this;
    const rate = tuning ? tuningRate(++this.rounds) : 0;
    const due = further.splice(0, IN_TURN);
    further.push(...due);
    let current = this.logPosterior();
    for (const move of [...this.main, ...due]) {
      for (const values of move.changes) copies.get(values)?.set(values);
      const adjustment = move.make(move.step * jump(random));
      const proposed = this.logPosterior();
      const accepted = accepts(proposed - current + adjustment, random);
      if (accepted) current = proposed;
      else for (const values of move.changes) values.set(copies.get(values) ?? values);
      move.step = Math.min(move.largest, tuned(move.step, accepted, rate));
    }
    for (const covariance of this.covariances) covariance.refresh();
  }

  private logPosterior(): number {
    let logPrior = 0;
    for (const covariance of this.covariances) {
      covariance.refresh();
      logPrior += covariance.logPrior();
    }
    return logPrior > -Infinity ? logPrior + this.logLikelihood() : -Infinity;
  }
}
