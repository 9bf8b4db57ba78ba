import { checkOptions, invalidArgument, toSeries } from '@undula/linalg-core/internal/checks';
import { sum } from '@undula/linalg-core/internal/statistics';
import { Block, readSpec } from '../blocks/block.js';
import { selectStates, type StateSelection } from '../blocks/select-states.js';

/** The options of {@link zeroSumPrior}. */
export interface ZeroSumOptions {
  /** The states that sum to zero. Default: all. */
  readonly varIndex?: StateSelection;
  /** Each state's weight in the sum. Default: equal weights. */
  readonly weights?: ArrayLike<number>;
}

/**
 * Makes some of a block's states sum to zero at every time. They must all have the same discount,
 * which then acts on them jointly.
 *
 * @param block - The block.
 * @param options - Which states sum to zero, and their weights in the sum.
 *
 * @example
 * ```ts
 * import { blockMult, polynomialBlock, zeroSumPrior } from 'undula/kdglm';
 *
 * const regions = zeroSumPrior(blockMult(polynomialBlock({ mu: 1 }, { D: 0.95 }), 5));
 * ```
 */
export function zeroSumPrior(block: Block, options: ZeroSumOptions = {}): Block {
  const spec = readSpec('block', block);
  checkOptions('zeroSumPrior', options, ['varIndex', 'weights']);
  const states = selectStates(spec, options.varIndex);
  const given = toSeries('weights', options.weights ?? states.map(() => 1), { complete: true });
  const total = sum(given);
  if (given.length !== states.length || total === 0)
    throw invalidArgument(
      'weights',
      `${states.length} numbers whose sum is not 0`,
      options.weights,
    );
  const weights = Array.from(given, (weight) => weight / total);
  return new Block({
    ...spec,
    edits: [...spec.edits, { kind: 'zeroSum', states, weights, entries: [] }],
  });
}
