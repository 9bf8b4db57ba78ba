import { UndulaError } from '@undula/linalg-core';
import { Block, readSpec } from './block.js';
import { MOST_STATES } from './options.js';
import { type BlockSpec, mapEntries } from './spec.js';

/**
 * Joins blocks into one. Where several of them name the same linear predictor, it is the sum of
 * their parts.
 *
 * @param blocks - The blocks, one by one or in arrays.
 *
 * @example
 * ```ts
 * import { harmonicBlock, polynomialBlock, superpose } from 'undula/kdglm';
 *
 * const structure = superpose(polynomialBlock({ rate: 1 }), harmonicBlock({ rate: 1 }, { period: 7 }));
 * ```
 */
export function superpose(...blocks: readonly (Block | readonly Block[])[]): Block {
  return new Block(stack(blocks.flat().map((block, i) => readSpec(`Block ${i}`, block))));
}

export function checkStateCount(size: number): void {
  if (size > MOST_STATES)
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `The model would have ${size} states, and the limit is ${MOST_STATES}. Fit its series separately.`,
    );
}

export function stack(specs: readonly BlockSpec[]): BlockSpec {
  if (specs.length === 0)
    throw new UndulaError('INVALID_MODEL', 'A model needs at least one block.');
  if (specs.length === 1) return specs[0];
  checkStateCount(specs.reduce((size, spec) => size + spec.size, 0));
  const predictors = [...new Set(specs.flatMap((spec) => spec.predictors))].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
  const periods = specs.map(({ period }) => period);
  // One fractional period leaves the model without a whole one, whatever is added later.
  const period =
    periods.find((value) => !Number.isInteger(value)) ?? periods.reduce(leastCommonMultiple);
  const start: BlockSpec = {
    size: 0,
    period,
    predictors,
    groups: [],
    inputs: [],
    entries: [],
    edits: [],
    products: [],
    noise: [],
    monitored: [],
  };
  return specs.reduce(append, start);
}

function leastCommonMultiple(a: number, b: number): number {
  let [x, y] = [a, b];
  while (y > 0) [x, y] = [y, x % y];
  return (a / x) * b;
}

/** Adds a block's states after those so far. */
function append(whole: BlockSpec, part: BlockSpec): BlockSpec {
  const shift = (state: number) => state + whole.size;
  const { entries, edits } = mapEntries(part, ({ target, row, column, value }) => ({
    target,
    row: shift(row),
    column:
      target === 'F'
        ? whole.predictors.indexOf(part.predictors[column])
        : target === 'h' || target === 'a1'
          ? 0
          : shift(column),
    value:
      typeof value === 'object' && 'input' in value
        ? { input: value.input + whole.inputs.length, lag: value.lag }
        : value,
  }));
  return {
    size: shift(part.size),
    period: whole.period,
    predictors: whole.predictors,
    groups: whole.groups.concat(part.groups),
    inputs: whole.inputs.concat(
      part.inputs.map((input) => ({ ...input, group: input.group + whole.groups.length })),
    ),
    entries: whole.entries.concat(entries),
    edits: whole.edits.concat(edits.map((edit) => ({ ...edit, states: edit.states.map(shift) }))),
    products: whole.products.concat(
      part.products.map((p) => ({
        ...p,
        row: shift(p.row),
        lagged: shift(p.lagged),
        coefficient: shift(p.coefficient),
      })),
    ),
    noise: whole.noise.concat(part.noise.map(shift)),
    monitored: whole.monitored.concat(part.monitored.map(shift)),
  };
}
