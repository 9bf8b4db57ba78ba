import { checkInteger, invalidArgument, isList } from '@undula/linalg-core/internal/checks';
import { counters } from '../inputs/counters.js';
import { readDistinctNames, renamePredictors } from './block-rename.js';
import { Block, readSpec } from './block.js';
import type { BlockSpec } from './spec.js';
import { checkStateCount, stack } from './superpose.js';

/**
 * Makes independent copies of a block. A predictor `mu` becomes `mu.1`, `mu.2` and so on. Copies
 * that are given names, such as those of regions, carry them in their predictors and their states,
 * as in `mu.north` and `Var.Poly.north`. The copies share any labelled hyperparameters.
 *
 * @param block - The block to copy.
 * @param k - The number of copies, or a name for each.
 *
 * @example
 * ```ts
 * import { blockMult, polynomialBlock } from 'undula/kdglm';
 *
 * console.log(blockMult(polynomialBlock({ mu: 1 }), 3).predictorNames); // mu.1, mu.2, mu.3
 * console.log(blockMult(polynomialBlock({ mu: 1 }), ['north', 'south']).stateNames);
 * ```
 */
export function blockMult(block: Block, k: number | readonly string[]): Block {
  const spec = readSpec('block', block);
  const names = isList(k) ? readDistinctNames('k', k) : undefined;
  if (names?.length === 0) throw invalidArgument('k', 'a number, or one name or more', k);
  const count = names?.length ?? checkInteger('k', k, 1);
  checkStateCount(count * spec.size);
  const copies = (names ?? counters(count)).map((copy) =>
    renamePredictors(
      names ? nameCopy(spec, copy) : spec,
      spec.predictors.map((name) => `${name}.${copy}`),
    ),
  );
  return new Block(stack(copies));
}

function nameCopy(spec: BlockSpec, name: string): BlockSpec {
  const groups = spec.groups.map((group) => ({
    ...group,
    copy: group.copy ? `${group.copy}.${name}` : name,
  }));
  return { ...spec, groups };
}
