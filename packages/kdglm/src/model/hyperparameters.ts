import { checkNumber } from '@undula/linalg-core/internal';
import { labelsOf } from '../blocks/spec.js';
import { type Hyperparameters, substitute } from '../blocks/specify.js';
import { DISPERSIONS } from '../families/negative-binomial.js';
import type { Model, NamedOutcome } from './model.js';

function labelOf({ family }: NamedOutcome): string | undefined {
  return 'dispersion' in family && typeof family.dispersion === 'string'
    ? family.dispersion
    : undefined;
}

/** The labels that still need values. */
export function hyperparametersOf({ block, outcomes }: Model): string[] {
  return [
    ...new Set([...labelsOf(block), ...outcomes.flatMap((outcome) => labelOf(outcome) ?? [])]),
  ];
}

export function withHyperparameters(model: Model, values: Hyperparameters): Model {
  const outcomes = model.outcomes.map((outcome) => {
    const label = labelOf(outcome);
    return label
      ? {
          ...outcome,
          family: { ...outcome.family, dispersion: checkNumber(label, values[label], DISPERSIONS) },
        }
      : outcome;
  });
  return { ...model, outcomes, block: substitute(model.block, values) };
}
