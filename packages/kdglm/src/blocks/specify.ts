import { UndulaError } from '@undula/linalg-core';
import {
  checkNumber,
  describe,
  didYouMean,
  invalidArgument,
  isRecord,
  listNames,
} from '@undula/linalg-core/internal/checks';
import { Block, readSpec } from './block.js';
import { rangeOf } from './settings.js';
import { type BlockSpec, isLoading, listLabels, mapEntries } from './spec.js';

/** A value for each of some labels. */
export type Hyperparameters = Readonly<Record<string, number>>;

/**
 * Makes a copy of a block in which some or all of its labels are replaced by numbers.
 *
 * @param block - A block that was given labels in place of numbers.
 * @param values - The number for each label.
 *
 * @example
 * ```ts
 * import { polynomialBlock, specify } from 'undula/kdglm';
 *
 * const level = specify(polynomialBlock({ rate: 1 }, { D: 'D.level' }), { 'D.level': 0.95 });
 * ```
 */
export function specify(block: Block, values: Hyperparameters): Block {
  const spec = readSpec('block', block);
  checkLabels('values', values, listLabels(spec));
  return new Block(substitute(spec, values));
}

/** Refuses anything but an object whose keys are among the model's labels. */
export function checkLabels(name: string, values: unknown, labels: readonly string[]): void {
  if (!isRecord(values)) throw invalidArgument(name, 'an object with a key for each label', values);
  const unknown = Object.keys(values).find((key) => !labels.includes(key));
  if (unknown === undefined) return;
  const known =
    labels.length > 0
      ? ` Its labels are ${listNames(labels)}.`
      : " It has none: write a label in place of a number, as in D: 'discount'.";
  throw new UndulaError(
    'UNKNOWN_OPTION',
    `The model has no label ${describe(unknown)}.${didYouMean(unknown, labels) || known}`,
  );
}

export function substitute(spec: BlockSpec, values: Hyperparameters): BlockSpec {
  const isGiven = (value: unknown): value is string =>
    typeof value === 'string' && Object.hasOwn(values, value);
  const changed = mapEntries(spec, (entry) => {
    const { target, row, column, value } = entry;
    return isGiven(value) && !isLoading(entry, spec)
      ? { target, row, column, value: checkNumber(value, values[value], rangeOf(entry)) }
      : entry;
  });
  const edits = changed.edits.map((edit) =>
    edit.kind === 'car' && isGiven(edit.scale)
      ? { ...edit, scale: checkNumber(edit.scale, values[edit.scale], { min: 0 }) }
      : edit,
  );
  return { ...changed, edits };
}
