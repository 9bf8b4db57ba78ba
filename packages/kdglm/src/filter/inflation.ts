import { sum } from '@undula/linalg-core/internal/statistics';
import type { CompiledModel } from './compiled-model.js';
import type { OutcomeLink } from './outcome-link.js';
import type { Inflation } from './state.js';

/** The state to blame for a predictor that is far too vague, if there is one. */
export function findInflation(
  compiled: CompiledModel,
  link: OutcomeLink,
  R: Float64Array,
): Inflation | undefined {
  const { family, f, Q } = link;
  for (let a = 0; a < f.length; a++) {
    if (!(Q[a * (f.length + 1)] > (family.absurdVariance?.(f, a) ?? ABSURD_ON_LOG_SCALE))) continue;
    const found = blame(compiled, link, a, R);
    if (found) return found;
  }
  return undefined;
}

function blame(
  { system, predictors, n }: CompiledModel,
  { chosen, states, effects, Q, observation }: OutcomeLink,
  a: number,
  R: Float64Array,
): Inflation | undefined {
  const variance = Q[a * (chosen.length + 1)];
  const share = (i: number) => predictors.jacobian[chosen[a] * n + i] ** 2 * R[i * (n + 1)];
  const inflated = states[a]
    .filter(
      (i) =>
        system.D[i * (n + 1)] < 1 &&
        R[i * (n + 1)] > 2 * system.R1[i * (n + 1)] &&
        share(i) > variance / 4,
    )
    .sort((i, j) => share(j) - share(i));
  // The shares of collinear states cancel, so they add up to far more than the whole.
  const collinear = sum(inflated.map(share)) > 4 * variance;
  const state =
    inflated.find((i) => effects.includes(i)) ?? (collinear ? inflated.at(0) : undefined);
  if (state === undefined) return undefined;
  return { time: observation.time, state, cause: collinear ? 'collinear' : 'zero' };
}

/** On a log or logit scale, this variance puts the ends of a 95% interval 250,000 times apart. */
const ABSURD_ON_LOG_SCALE = 10;
