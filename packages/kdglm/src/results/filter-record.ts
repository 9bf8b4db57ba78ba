import { UndulaError } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal';
import { inputNames } from '../blocks/names.js';
import { Filter } from '../filter/filter.js';
import { Machine } from '../filter/machine.js';
import { stateWarnings } from '../filter/state-warnings.js';
import { copyState } from '../filter/state.js';
import { runFilter } from '../filter/track.js';
import type { Problem } from '../model/assemble.js';
import { checkMemory } from '../model/check-memory.js';
import type { FitRecord } from './record.js';
import { distantPriorWarnings, unusedPredictorWarnings } from './slip-warnings.js';

interface Run {
  /** A fit of the start of the same data, to continue from. */
  readonly earlier?: FitRecord;
  readonly warnings?: readonly string[];
  readonly machine?: Machine;
  readonly afterStep?: () => void;
}

/** Filters the data, and records all that a fit needs. */
export function filterRecord(
  { model, data }: Problem,
  { earlier, warnings = [], machine, afterStep }: Run = {},
): FitRecord {
  if (data.length === 0)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      'The data are empty, but a fit needs at least one time.',
    );
  checkMemory(model, data.length);
  const filter = new Filter(machine ?? new Machine(model), earlier && copyState(earlier.state));
  const track = runFilter(filter, data, earlier?.track, afterStep);
  return {
    model,
    data,
    track,
    state: filter.state,
    warnings: [
      ...warnings,
      ...modelWarnings({ model, data }),
      ...distantPriorWarnings(filter.machine, data, track),
      ...stateWarnings(model, filter.state),
    ],
  };
}

/** Names each covariate or pulse that is missing at a time that matters. */
export function gapWarnings(
  { model: { block }, data }: Problem,
  matters: (t: number) => boolean,
): string[] {
  return data.inputs.flatMap((values, i) => {
    const t = values
      .subarray(block.inputs[i].lags)
      .findIndex((value, t) => Number.isNaN(value) && matters(t));
    return t < 0
      ? []
      : [
          `The ${block.inputs[i].kind} of ${describe(inputNames(block)[i][0])} has missing values, first at time ${data.start + t}. They count as 0.`,
        ];
  });
}

function modelWarnings({ model, data }: Problem): string[] {
  const unseen = model.outcomes.filter((_, i) => !data.outcomes[i].used.includes(1));
  const end = model.dropped + data.length;
  const later = model.block.edits.flatMap((edit) =>
    edit.kind === 'intervention' && edit.time >= end ? [edit.time] : [],
  );
  return [
    ...(model.pMonit !== null && model.block.monitored.length === 0
      ? [
          'pMonit is set, but no state is monitored. Add a polynomial, or set monitoring on a block.',
        ]
      : []),
    ...unusedPredictorWarnings(model),
    ...unseen.map(
      ({ name }) =>
        `The outcome ${describe(name)} has no observation, so its predictions come from the prior.`,
    ),
    ...gapWarnings({ model, data }, (t) => data.outcomes.some(({ used }) => used[t] === 1)),
    ...later.map(
      (time) =>
        `The intervention at time ${time} lies after the data, which end at time ${end - 1}.`,
    ),
  ];
}
