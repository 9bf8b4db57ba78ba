// Where a family learns the unit of every variance, the filter and the smoother run at a unit of 1.
// Such a family is its model's only outcome, so each time has one memory.
import { getFamily } from '../families/registry.js';
import type { Moments } from '../filter/moments.js';
import type { Model } from '../model/model.js';
import type { FitRecord } from './record.js';

export const learnsUnit = ({ outcomes }: Model): boolean =>
  getFamily(outcomes[0]).varianceUnit !== undefined;

/** What the filter's covariances must be multiplied by, given the first outcome's memory. */
export const varianceUnit = ({ outcomes }: Model, memory: unknown): number =>
  getFamily(outcomes[0]).varianceUnit?.(memory) ?? 1;

/** The memory once time t has been observed. */
export const memoryAfter = ({ track, state }: FitRecord, t: number): unknown =>
  track.log.memories.at(t + 1) ?? state.memories[0];

/** The moments as users see them. `memoryAt(i)` is what was known with the ith of them. */
export function inRealUnits(
  model: Model,
  moments: Moments,
  memoryAt: (i: number) => unknown,
): Moments {
  if (!learnsUnit(model)) return moments;
  const cells = model.block.size ** 2;
  const cov = moments.cov.slice();
  for (let i = 0; i * cells < cov.length; i++) {
    const unit = varianceUnit(model, memoryAt(i));
    for (let cell = i * cells; cell < (i + 1) * cells; cell++) cov[cell] *= unit;
  }
  return { mean: moments.mean, cov };
}
