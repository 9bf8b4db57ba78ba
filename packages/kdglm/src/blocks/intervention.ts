import { UndulaError } from '@undula/linalg-core';
import {
  checkOptions,
  invalidArgument,
  isList,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { plainRows } from '../inputs/plain-rows.js';
import { Block, readSpec } from './block.js';
import type { PerState, Square, Varying } from './options.js';
import { selectStates, type StateSelection } from './select-states.js';
import { checkScalar, neutral, type Place, readSetting, timesOf } from './settings.js';
import type { BlockSpec, Edit, Entry } from './spec.js';

/**
 * The options of {@link intervention}. As in R, a single number for `D`, `H` or `G` fills the whole
 * square of the matrix that belongs to the chosen states. A list with a number for each state makes
 * that square diagonal. Each setting may also differ from one of the times to the next.
 */
export interface InterventionOptions {
  /** The time or times, counted from 0. They may lie in the future. */
  readonly time: number | ArrayLike<number>;
  /** The states to change. Default: all. */
  readonly varIndex?: StateSelection;
  /** The discount at those times. */
  readonly D?: Varying<Square>;
  /** The fixed evolution variance at those times. */
  readonly H?: Varying<Square>;
  /** The drift at those times. */
  readonly h?: Varying<PerState>;
  /** The evolution matrix at those times. */
  readonly G?: Varying<Square>;
  /**
   * The states' weights in the predictors at those times. Give one number for all, a list with a
   * number for each state, or a matrix with a row for each state and a column for each predictor.
   */
  readonly F?: Square | { readonly byTime: ArrayLike<Square> };
}

const TARGETS = ['D', 'H', 'h', 'G', 'F'] as const;

/**
 * Makes a copy of a block with some settings overwritten at given times, to tell the model of a
 * known change.
 *
 * @param block - The block to copy.
 * @param options - The times, the states, and the settings that hold for them then.
 *
 * @example
 * ```ts
 * import { intervention, polynomialBlock } from 'undula/kdglm';
 *
 * const level = intervention(polynomialBlock({ rate: 1 }, { D: 0.95 }), { time: 59, H: 1 });
 * ```
 */
export function intervention(block: Block, options: InterventionOptions): Block {
  const spec = readSpec('block', block);
  checkOptions('intervention', options, ['time', 'varIndex', ...TARGETS]);
  const times = toSeries('time', isList(options.time) ? options.time : [options.time], {
    integer: true,
    min: 0,
    complete: true,
  });
  const states = selectStates(spec, options.varIndex);
  const targets = TARGETS.filter((target) => options[target] != null);
  if (targets.length === 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'intervention needs one of D, H, h, G and F to change.',
    );
  if (options.G != null && spec.products.some(({ row }) => states.includes(row))) {
    throw new UndulaError(
      'INVALID_MODEL',
      "An autoregression's row of G comes from its coefficients, so intervene on those.",
    );
  }
  const edits = Array.from(times, (time, i): Edit => {
    const entries = targets.flatMap((target) => {
      const place = { name: target, target, states };
      const byTime = timesOf(place, options[target]);
      if (byTime && byTime.length !== times.length)
        throw invalidArgument(
          target,
          `one setting, or one for each of the ${times.length} times`,
          byTime,
        );
      const setting = plainRows(byTime ? byTime[i] : options[target]);
      return target === 'F' ? weightEntries(spec, states, setting) : squareEntries(place, setting);
    });
    return { kind: 'intervention', time, states, entries };
  });
  return new Block({ ...spec, edits: [...spec.edits, ...edits] });
}

function squareEntries(place: Place, setting: unknown): Entry[] {
  const { target, states } = place;
  const given = readSetting(place, setting);
  if (target === 'h' || given.length > states.length) return given;
  const elsewhere = isList(setting) ? neutral(target) : given[0].value;
  return states.flatMap((row, i) =>
    states.map((column) => (row === column ? given[i] : { target, row, column, value: elsewhere })),
  );
}

function weightEntries(
  { predictors }: BlockSpec,
  states: readonly number[],
  setting: unknown,
): Entry[] {
  const pick = (name: string, value: unknown, index: number, count: number) => {
    if (isList(value) && value.length !== count)
      throw invalidArgument(name, `one value, or ${count} of them`, value);
    return isList(value) ? value[index] : value;
  };
  return states.flatMap((row, i) =>
    predictors.map((name, column): Entry => {
      const value = checkScalar(
        'F',
        pick(`F[${i}]`, pick('F', setting, i, states.length), column, predictors.length),
      );
      if (predictors.includes(value as string))
        throw invalidArgument(
          `The weight of ${name} in an intervention`,
          'a number or a hyperparameter',
          value,
        );
      return { target: 'F', row, column, value };
    }),
  );
}
