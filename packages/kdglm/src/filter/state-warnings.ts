import { describe } from '@undula/linalg-core/internal';
import { stateNames } from '../blocks/names.js';
import type { Model } from '../model/model.js';
import type { Inflation } from './inflation.js';
import type { FilterState } from './state.js';

export function inflationWarnings({ block }: Model, inflations: readonly Inflation[]): string[] {
  return inflations.map(({ time, state, cause }) => {
    const reason =
      cause === 'zero'
        ? 'while its covariate stayed near 0'
        : 'because it is collinear with other states';
    return `The prediction at time ${time} is absurdly vague: the variance of ${describe(stateNames(block)[state])} grew under its discount ${reason}. Give that state D = 1.`;
  });
}

/** What the filter has had to do, or has noticed, so far. */
export function stateWarnings(model: Model, { regimes, inflations }: FilterState): string[] {
  const warnings = inflationWarnings(model, inflations);
  for (const [i, { switchedAt, restrainedAt }] of regimes.entries()) {
    const name = () => describe(model.outcomes[i].name);
    if (switchedAt !== null)
      warnings.push(
        `The conjugate update of ${name()} broke down at time ${switchedAt}, so it switched to quadrature there.`,
      );
    if (restrainedAt !== null)
      warnings.push(
        `${name()} has a long run of empty counts, so from time ${restrainedAt} on the variance that they let grow was held back.`,
      );
  }
  return warnings;
}
