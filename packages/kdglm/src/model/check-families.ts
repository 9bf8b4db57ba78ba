import { UndulaError } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { type BlockSpec, allEntries, isLoading } from '../blocks/spec.js';
import type { UpdateRule } from '../families/family.js';
import { getFamily } from '../families/registry.js';
import type { NamedOutcome } from './model.js';

/** Refuses a rule of updating, or a part of the model, that an outcome's family cannot work with. */
export function checkFamilies(
  block: BlockSpec,
  outcomes: readonly NamedOutcome[],
  update: UpdateRule,
  hasOffset: (name: string) => boolean,
): void {
  for (const outcome of outcomes) {
    const family = getFamily(outcome);
    const subject = `${describe(outcome.name)} (${family.name})`;
    if (update === 'hermite' && !family.takesHermite)
      throw new UndulaError(
        'INVALID_ARGUMENT',
        `The update 'hermite' is only for the negativeBinomial family, and not for ${subject}.`,
        { remedy: { option: 'update', choices: ['auto', 'quadrature'] } },
      );
    if (hasOffset(outcome.name) && family.refusesOffsets?.(outcome))
      throw new UndulaError(
        'INVALID_MODEL',
        `${subject} is transformed, and so takes no offset. Adjust its values first, or use a covariate.`,
      );
    const obstacle = family.varianceUnit && obstacleToUnit(block, outcomes);
    if (obstacle)
      throw new UndulaError(
        'INVALID_MODEL',
        `Every variance in a model of ${subject} is a multiple of its own, so the model cannot have ${obstacle}`,
      );
  }
}

/** What would mix the states' means, which are in the data's units, with their variances, which are not. */
function obstacleToUnit(block: BlockSpec, outcomes: readonly NamedOutcome[]): string | undefined {
  if (outcomes.length > 1) return 'another outcome. Fit each on its own.';
  if (block.products.length > 0)
    return 'an autoregression with unknown coefficients. Use ar1Block, or ar1() in a formula.';
  if (allEntries(block).some((entry) => isLoading(entry, block)))
    return 'a latent loading. Give the weight as a number.';
  const isFixed = (state: number) =>
    block.entries.some(({ target, row, value }) => target === 'H' && row === state && value !== 0);
  return block.noise.every(isFixed)
    ? undefined
    : 'a noise block that learns its variance. Leave it out, or give it H.';
}
