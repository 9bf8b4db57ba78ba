import type { Channel } from './channel.js';
import type { Machine } from './machine.js';

/** A state whose variance grew under its discount while the data said nothing about it, until a prediction became absurd. */
export interface Inflation {
  readonly time: number;
  readonly state: number;
  readonly cause: 'zero' | 'collinear';
}

/** The state to blame for a predictor that is far too vague, if there is one. */
export function findInflation(
  { system, predictors, n }: Machine,
  channel: Channel,
  R: Float64Array,
): Inflation | undefined {
  const { chosen, family, f, Q, at } = channel;
  const { starts, columns, jacobian } = predictors;
  for (let a = 0; a < chosen.length; a++) {
    const variance = Q[a * (chosen.length + 1)];
    if (!(variance > (family.absurdVariance?.(f, a) ?? ABSURD_ON_LOG_SCALE))) continue;
    const states = [...columns.subarray(starts[chosen[a]], starts[chosen[a] + 1])];
    const share = (i: number) => jacobian[chosen[a] * n + i] ** 2 * R[i * (n + 1)];
    const hasCovariate = (i: number) =>
      system.spec.entries.some(
        ({ target, row, value }) => target === 'F' && row === i && typeof value === 'object',
      );
    const inflated = states
      .filter(
        (i) =>
          system.D[i * (n + 1)] < 1 &&
          R[i * (n + 1)] > 2 * system.R1[i * (n + 1)] &&
          share(i) > variance / 4,
      )
      .sort((i, j) => share(j) - share(i));
    // The shares of collinear states cancel, so they add up to far more than the whole.
    const collinear = inflated.reduce((total, i) => total + share(i), 0) > 4 * variance;
    const state = inflated.find(hasCovariate) ?? (collinear ? inflated.at(0) : undefined);
    if (state !== undefined)
      return { time: at.time, state, cause: collinear ? 'collinear' : 'zero' };
  }
  return undefined;
}

/** On a log or logit scale, this variance puts the ends of a 95% interval 250,000 times apart. */
const ABSURD_ON_LOG_SCALE = 10;
