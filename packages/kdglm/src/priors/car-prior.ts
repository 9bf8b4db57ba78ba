import {
  checkBoolean,
  checkNumber,
  checkOptions,
  invalidArgument,
  isList,
} from '@undula/linalg-core/internal/checks';
import { Block, readSpec } from '../blocks/block.js';
import type { Scalar } from '../blocks/options.js';
import { selectStates, type StateSelection } from '../blocks/select-states.js';
import { checkScalar, readSetting } from '../blocks/settings.js';
import { plainRows } from '../inputs/plain-rows.js';
import { zeroSumPrior } from './zero-sum-prior.js';

/** The options of {@link carPrior}. */
export interface CarOptions {
  /** A symmetric matrix with a row for each state, positive where two are neighbours. */
  readonly adjMatrix: ArrayLike<ArrayLike<number>>;
  /** The size of the differences between neighbours, as a standard deviation. */
  readonly scale: Scalar;
  /**
   * The strength of the spatial dependence, from 0 to 1. At 1 the prior is intrinsic, which means
   * that it describes only the differences between neighbours.
   */
  readonly rho: number;
  /** Also make the states sum to zero. Default false. */
  readonly sumZero?: boolean;
  /** The states that stand for the regions. Default: all. */
  readonly varIndex?: StateSelection;
}

/**
 * Gives a block's states a conditional autoregressive prior, under which neighbouring regions are
 * alike. The mean of each connected set of regions keeps the variance that it had, and so does a
 * region with no neighbours.
 *
 * @param block - A block with a state for each region.
 * @param options - Which regions are neighbours, and how alike they are.
 *
 * @example
 * ```ts
 * import { blockMult, carPrior, polynomialBlock } from 'undula/kdglm';
 *
 * const regions = blockMult(polynomialBlock({ mu: 1 }, { D: 0.95 }), 3);
 * const adjMatrix = [
 *   [0, 1, 0],
 *   [1, 0, 1],
 *   [0, 1, 0],
 * ];
 * console.log(String(carPrior(regions, { adjMatrix, scale: 1, rho: 0.9 })));
 * ```
 */
export function carPrior(block: Block, options: CarOptions): Block {
  const spec = readSpec('block', block);
  checkOptions('carPrior', options, ['adjMatrix', 'scale', 'rho', 'sumZero', 'varIndex']);
  const states = selectStates(spec, options.varIndex);
  const rows = plainRows(options.adjMatrix);
  if (!isList(rows) || rows.length !== states.length || !isList(rows[0])) {
    throw invalidArgument(
      'adjMatrix',
      `a ${states.length} × ${states.length} matrix, a row for each state`,
      rows,
    );
  }
  const adjacency = readSetting({ name: 'adjMatrix', target: 'R1', states }, rows).map(
    ({ value }) => checkNumber('Each entry of adjMatrix', value, { min: 0 }),
  );
  const scale = checkScalar('scale', options.scale, { min: 0 });
  const rho = checkNumber('rho', options.rho, { min: 0, max: 1 });
  const result = new Block({
    ...spec,
    edits: [...spec.edits, { kind: 'car', states, adjacency, scale, rho, entries: [] }],
  });
  return checkBoolean('sumZero', options.sumZero ?? false)
    ? zeroSumPrior(result, { varIndex: states })
    : result;
}
