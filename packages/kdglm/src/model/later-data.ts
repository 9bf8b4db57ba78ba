import { type Notice, UndulaError } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { firstAboveTrials, readMatrix, readOffsets, readSizes } from '../families/read-observed.js';
import type { Data, OutcomeData } from './data.js';
import type { Additions, OutcomeAdditions } from './future-inputs.js';
import type { Model, NamedOutcome } from './model.js';
import { toOutcomeData } from './outcome-data.js';

/** The stretch of data that follows `before`. What it had to assume is added to `assumptions`. */
export function laterData(
  model: Model,
  before: Data,
  { length, inputs, outcomes }: Additions,
  assumptions: Notice[],
): Data {
  return {
    start: before.start + before.length,
    length,
    inputs: inputs.map((values, i) =>
      concatenate([before.inputs[i].subarray(before.length), values]),
    ),
    outcomes: model.outcomes.map((spec, i) =>
      laterOutcome(spec, before.outcomes[i], outcomes[i], length, assumptions),
    ),
  };
}

function laterOutcome(
  spec: NamedOutcome,
  before: OutcomeData,
  given: OutcomeAdditions,
  length: number,
  assumptions: Notice[],
): OutcomeData {
  const { name, columns, constants, sizes } = spec;
  const assume = (what: string) =>
    assumptions.push(
      warning(
        'LAST_INPUT_HOLDS',
        `No ${what} was given for ${describe(name)}, so the last one holds.`,
        {
          remedy: { option: `${what}s`, future: true },
        },
      ),
    );
  const y =
    given.data == null
      ? new Float64Array(length * columns.length).fill(NaN)
      : readMatrix('data', given.data, spec, spec.rules);
  if (y.length !== length * columns.length)
    throw new UndulaError(
      'INVALID_DATA',
      `The new data must be equally long, but ${describe(name)} has ${y.length / columns.length} values and not ${length}.`,
    );

  let shift = readOffsets(spec, given.offset ?? constants.offset, length);
  if (shift.length === 0 && before.lastOffset.length > 0) {
    shift = y.map((_, i) => before.lastOffset[i % columns.length]);
    assume('offset');
  }
  let size = given.size ?? constants.size;
  if (size == null && (sizes === 'trials' || (sizes === 'total' && given.data == null))) {
    const last = before.size.at(-1) ?? 1;
    if (last !== 1) assume('total');
    size = last;
  }

  const observed = { y, shift, size: readSizes(spec, size, length), terms: given.terms };
  const over = firstAboveTrials(spec, observed);
  if (over < 0) return toOutcomeData(spec, observed, before);
  throw new UndulaError(
    'INVALID_DATA',
    `The count ${y[over]} of ${describe(name)} is above its ${observed.size[over]} trials.`,
    { remedy: { option: 'totals', future: true } },
  );
}
