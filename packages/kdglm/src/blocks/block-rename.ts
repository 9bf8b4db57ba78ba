import { UndulaError } from '@undula/linalg-core';
import { checkName, invalidArgument, isList, listNames } from '@undula/linalg-core/internal/checks';
import { Block, readSpec } from './block.js';
import { type BlockSpec, isLoading, mapEntries } from './spec.js';

/**
 * Makes a copy of a block whose linear predictors have new names.
 *
 * @param block - The block to copy.
 * @param predictorNames - The new names, in the order of the block's `predictorNames`.
 *
 * @example
 * ```ts
 * import { blockMult, blockRename, polynomialBlock } from 'undula/kdglm';
 *
 * const levels = blockMult(polynomialBlock({ mu: 1 }), 2);
 * console.log(blockRename(levels, ['north', 'south']).predictorNames);
 * ```
 */
export function blockRename(block: Block, predictorNames: readonly string[]): Block {
  const spec = readSpec('block', block);
  if (!isList(predictorNames) || predictorNames.length !== spec.predictors.length) {
    throw invalidArgument(
      'predictorNames',
      `one name for each of ${listNames(spec.predictors)}`,
      predictorNames,
    );
  }
  return new Block(renamePredictors(spec, readDistinctNames('predictorNames', predictorNames)));
}

export function readDistinctNames(argument: string, given: ArrayLike<unknown>): string[] {
  const names = Array.from(given, (name, i) => checkName(`${argument}[${i}]`, name));
  if (new Set(names).size < names.length)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `${argument} must differ, but they are ${listNames(names)}.`,
    );
  return names;
}

/** Latent loadings follow the predictors that they name. */
export function renamePredictors(spec: BlockSpec, predictors: readonly string[]): BlockSpec {
  const renamed = (old: unknown) => predictors[spec.predictors.indexOf(old as string)];
  return {
    ...mapEntries(spec, (entry) =>
      isLoading(entry, spec) ? { ...entry, value: renamed(entry.value) } : entry,
    ),
    predictors,
  };
}
