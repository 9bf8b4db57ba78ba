import { labelsOf } from '../blocks/spec.js';
import { type Hyperparameters, substitute } from '../blocks/specify.js';
import type { Model } from './model.js';

/** The labels that still need values. */
export function hyperparametersOf({ block }: Model): string[] {
  return labelsOf(block);
}

export function withHyperparameters(model: Model, values: Hyperparameters): Model {
  return { ...model, block: substitute(model.block, values) };
}
