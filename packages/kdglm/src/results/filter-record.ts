import { type Notice, UndulaError } from '@undula/linalg-core';
import { distinctNotices } from '@undula/linalg-core/internal/notices';
import { CompiledModel } from '../filter/compiled-model.js';
import { Filter } from '../filter/filter.js';
import { copyState } from '../filter/state.js';
import { runFilter } from '../filter/track.js';
import type { Problem } from '../model/assemble.js';
import { checkMemory } from '../model/check-memory.js';
import type { Data } from '../model/data.js';
import type { FitRecord } from './record.js';

interface Run {
  /** A fit of the start of the same data, to continue from. */
  readonly earlier?: FitRecord;
  readonly assumptions?: readonly Notice[];
  readonly compiled?: CompiledModel;
  readonly afterStep?: () => void;
}

export function checkNotEmpty({ length }: Data): void {
  if (length === 0)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      'The data are empty, but a fit needs at least one time.',
    );
}

/** Filters the data, and records all that a fit needs. */
export function filterRecord(
  { model, data }: Problem,
  { earlier, assumptions = [], compiled, afterStep }: Run = {},
): FitRecord {
  checkNotEmpty(data);
  checkMemory(model, data.length);
  const filter = new Filter(
    compiled ?? new CompiledModel(model),
    earlier && copyState(earlier.state),
  );
  return {
    model,
    data,
    track: runFilter(filter, data, earlier?.track, afterStep),
    state: filter.state,
    assumptions: distinctNotices([...(earlier?.assumptions ?? []), ...assumptions]),
  };
}
