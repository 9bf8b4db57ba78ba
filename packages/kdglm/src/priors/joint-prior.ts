import { checkOptions } from '@undula/linalg-core/internal/checks';
import { Block, readSpec } from '../blocks/block.js';
import type { PerState, Square } from '../blocks/options.js';
import { selectStates, type StateSelection } from '../blocks/select-states.js';
import { readSetting } from '../blocks/settings.js';

/** The options of {@link jointPrior}. */
export interface JointOptions {
  /** The states that share the prior. Default: all. */
  readonly varIndex?: StateSelection;
  /** Their prior mean. Default: as it is. */
  readonly a1?: PerState;
  /** Their prior covariance. Default: as it is. */
  readonly R1?: Square;
}

/**
 * Gives some of a block's states one correlated prior. The mean of their discounts then acts on
 * them jointly.
 *
 * @param block - The block. To tie the states of several blocks, join them with {@link superpose}
 * first.
 * @param options - Which states share the prior, and their mean and covariance.
 *
 * @example
 * ```ts
 * import { blockMult, jointPrior, polynomialBlock } from 'undula/kdglm';
 *
 * const levels = blockMult(polynomialBlock({ mu: 1 }, { D: 0.95 }), 2);
 * const R1 = [
 *   [1, 0.5],
 *   [0.5, 1],
 * ];
 * console.log(String(jointPrior(levels, { R1 })));
 * ```
 */
export function jointPrior(block: Block, options: JointOptions = {}): Block {
  const spec = readSpec('block', block);
  checkOptions('jointPrior', options, ['varIndex', 'a1', 'R1']);
  const states = selectStates(spec, options.varIndex);
  const entries = (['a1', 'R1'] as const).flatMap((target) =>
    options[target] == null ? [] : readSetting({ name: target, target, states }, options[target]),
  );
  return new Block({ ...spec, edits: [...spec.edits, { kind: 'joint', states, entries }] });
}
