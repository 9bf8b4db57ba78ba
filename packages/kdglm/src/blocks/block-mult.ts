import { checkInteger } from '@undula/linalg-core/internal/checks';
import { counters } from '../inputs/counters.js';
import { renamePredictors } from './block-rename.js';
import { Block, readSpec } from './block.js';
import { checkStateCount, stack } from './superpose.js';

/**
 * Makes independent copies of a block. A predictor `mu` becomes `mu.1`, `mu.2` and so on. The
 * copies share any labelled hyperparameters.
 *
 * @param block - The block to copy.
 * @param k - The number of copies.
 *
 * @example
 * ```ts
 * import { blockMult, polynomialBlock } from 'undula/kdglm';
 *
 * console.log(blockMult(polynomialBlock({ mu: 1 }), 3).predictorNames); // mu.1, mu.2, mu.3
 * ```
 */
export function blockMult(block: Block, k: number): Block {
  const spec = readSpec('block', block);
  checkStateCount(checkInteger('k', k, 1) * spec.size);
  return new Block(
    stack(
      counters(k, 1, '.').map((counter) =>
        renamePredictors(
          spec,
          spec.predictors.map((name) => name + counter),
        ),
      ),
    ),
  );
}
