import { UndulaError } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import {
  checkChoice,
  checkProbability,
  describe,
  didYouMean,
  invalidArgument,
  isRecord,
  listNames,
} from '@undula/linalg-core/internal/checks';
import { type Block, readSpec } from '../blocks/block.js';
import { inputNames } from '../blocks/names.js';
import type { BlockSpec } from '../blocks/spec.js';
import { stack } from '../blocks/superpose.js';
import type { UpdateRule } from '../families/family.js';
import { Outcome } from '../families/outcome.js';
import { checkFamilies } from './check-families.js';
import type { Data } from './data.js';
import type { Model, NamedOutcome } from './model.js';
import { toOutcomeData } from './outcome-data.js';

/** One block, or a list of blocks that are joined as by {@link superpose}. */
export type Blocks = Block | readonly Block[];

/** Each outcome under its name. They update the states in this order. */
export type Outcomes = Readonly<Record<string, Outcome>>;

/** How the filter runs. */
export interface FilterOptions {
  /**
   * The prior probability of a sudden change at any one time, such as 0.01. If it is given, the
   * filter watches for such changes and adapts to them at once.
   */
  readonly pMonit?: number;
  /**
   * How Poisson outcomes, and normal ones with an unknown variance, update the states. `conjugate`
   * is R's rule, which breaks down on sparse counts. `quadrature` integrates the exact posterior
   * numerically. `auto`, the default, uses the first until it breaks down and then the second, and
   * the fit's warnings say when it changed. `hermite` is a quicker quadrature of seven points, for
   * negative binomial outcomes only.
   */
  readonly update?: UpdateRule;
}

export const FILTER_OPTIONS = ['pMonit', 'update'] as const;

/** A model with its data. It may still have labels. */
export interface Problem {
  readonly model: Model;
  readonly data: Data;
}

/** Checks that blocks and outcomes fit together, and parts the model from its data. */
export function assemble(blocks: Blocks, outcomes: Outcomes, options: FilterOptions): Problem {
  const block = stack(
    [blocks]
      .flat()
      .map((each, i) => readSpec(Array.isArray(blocks) ? `blocks[${i}]` : 'blocks', each)),
  );
  const named = readOutcomes(outcomes, block);
  const lengths = named.map(
    ({ name, columns }) => outcomes[name].observed.y.length / columns.length,
  );
  const odd = lengths.findIndex((length) => length !== lengths[0]);
  if (odd >= 0) {
    throw new UndulaError(
      'INVALID_DATA',
      `The outcomes must be equally long, but ${describe(named[0].name)} has ${lengths[0]} values and ${describe(named[odd].name)} has ${lengths[odd]}. Pad with null.`,
    );
  }
  const { dropped, length, inputs } = alignInputs(block, lengths[0]);
  checkSchedules(block, dropped + length);
  const data = named.map((spec) => {
    const { y, shift, size, terms } = outcomes[spec.name].observed;
    const from = dropped * spec.columns.length;
    return toOutcomeData(spec, {
      y: y.subarray(from),
      shift: shift.subarray(from),
      size: size.subarray(dropped),
      terms: terms?.subarray(from),
    });
  });
  const pMonit = options.pMonit == null ? null : checkProbability('pMonit', options.pMonit);
  const update = checkChoice('update', options.update ?? 'auto', [
    'auto',
    'conjugate',
    'quadrature',
    'hermite',
  ]);
  checkFamilies(block, named, update, (name) => outcomes[name].observed.terms !== undefined);
  return {
    model: {
      block: withoutValues(block),
      outcomes: named,
      pMonit,
      update,
      dropped,
      formula: null,
      heldStatic: [],
      choices: [],
      format1: false,
    },
    data: { start: 0, length, inputs, outcomes: data },
  };
}

function withoutValues(block: BlockSpec): BlockSpec {
  const values = new Float64Array();
  return { ...block, inputs: block.inputs.map((input) => ({ ...input, values })) };
}

function readOutcomes(outcomes: Outcomes, { predictors }: BlockSpec): NamedOutcome[] {
  if (outcomes instanceof Outcome)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'The outcome needs a name: pass outcomes such as { y: poisson(…) }.',
    );
  if (!isRecord(outcomes) || Object.keys(outcomes).length === 0) {
    throw invalidArgument(
      'outcomes',
      'an object that names each outcome, such as { y: poisson(…) }',
      outcomes,
    );
  }
  return Object.entries(outcomes).map(([name, outcome]) => {
    if (!(outcome instanceof Outcome))
      throw invalidArgument(
        `The outcome ${describe(name)}`,
        'what poisson() or its like makes',
        outcome,
      );
    const unknown = outcome.spec.predictors.find((predictor) => !predictors.includes(predictor));
    if (unknown === undefined) return { name, ...outcome.spec };
    const hint = didYouMean(unknown, predictors) || ` The blocks have ${listNames(predictors)}.`;
    throw new UndulaError(
      'INVALID_MODEL',
      `The outcome ${describe(name)} needs the predictor ${describe(unknown)}, which no block has.${hint}`,
    );
  });
}

/**
 * Gives each input its values over the fitted times, after those that its lags reach back to.
 * Without `zeroFill`, those come from the first rows, which the outcomes may lack (as in R) or lose.
 */
function alignInputs(
  block: BlockSpec,
  rows: number,
): { dropped: number; length: number; inputs: Float64Array[] } {
  const leads = block.inputs.map(({ values, lags, zeroFill }, i) => {
    if (values.length === rows) return 0;
    if (!zeroFill && values.length === rows + lags) return lags;
    const { kind } = block.inputs[i];
    throw new UndulaError(
      'INVALID_DATA',
      `The ${kind} of ${describe(inputNames(block)[i][0])} has ${values.length} values, but the outcomes have ${rows}.`,
    );
  });
  const dropped = Math.max(
    0,
    ...block.inputs.map(({ lags, zeroFill }, i) => (zeroFill ? 0 : lags - leads[i])),
  );
  if (dropped > rows)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `zeroFill: false drops ${dropped} times, but there are only ${rows}.`,
    );
  const inputs = block.inputs.map(({ values, lags }, i) =>
    concatenate([new Float64Array(lags - leads[i]), values]).slice(dropped),
  );
  return { dropped, length: rows - dropped, inputs };
}

function checkSchedules({ entries }: BlockSpec, rows: number): void {
  for (const { target, value } of entries) {
    if (typeof value !== 'object' || !('byTime' in value) || value.byTime.length >= rows) continue;
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `${target} has ${value.byTime.length} values, which is neither one for each of its block's states nor one for each of the ${rows} times.`,
    );
  }
}
