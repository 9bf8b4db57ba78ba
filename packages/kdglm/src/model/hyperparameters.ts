import { checkNumber } from '@undula/linalg-core/internal/checks';
import { listLabels } from '../blocks/spec.js';
import { type Hyperparameters, substitute } from '../blocks/specify.js';
import type { Parameter } from '../families/declaration.js';
import { getFamily } from '../families/registry.js';
import type { Model } from './model.js';

/** One parameter of one outcome's family. */
export interface OutcomeParameter extends Parameter {
  readonly outcome: number;
  readonly name: string;
  /** A number, a label, or null while it is to be estimated. */
  readonly value: unknown;
}

export function parametersOf({ outcomes }: Model): OutcomeParameter[] {
  return outcomes.flatMap((spec, outcome) =>
    Object.entries(getFamily(spec).parameters ?? {}).map(([name, parameter]) => ({
      ...parameter,
      outcome,
      name,
      value: spec.family[name],
    })),
  );
}

export function withParameter(
  model: Model,
  { outcome, name }: OutcomeParameter,
  value: number,
): Model {
  const spec = model.outcomes[outcome];
  const family = { ...spec.family, [name]: value };
  return { ...model, outcomes: model.outcomes.with(outcome, { ...spec, family }) };
}

/** The labels that still need values. */
export function listHyperparameters(model: Model): string[] {
  const labels = parametersOf(model).flatMap(({ value }) =>
    typeof value === 'string' ? [value] : [],
  );
  return [...new Set([...listLabels(model.block), ...labels])];
}

export function withHyperparameters(model: Model, values: Hyperparameters): Model {
  let result: Model = {
    ...model,
    block: substitute(model.block, values),
  };
  for (const parameter of parametersOf(model)) {
    const { value: label, allowed } = parameter;
    if (typeof label === 'string')
      result = withParameter(result, parameter, checkNumber(label, values[label], allowed));
  }
  return result;
}
