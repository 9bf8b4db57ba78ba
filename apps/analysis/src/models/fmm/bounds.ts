import type { WaveBounds } from '@undula/fmm';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { usageError } from '../../errors/usage-error.js';

export type Ranges = readonly (number[] | undefined)[];

export interface BoundFlags {
  readonly alphaBounds?: Ranges;
  readonly betaBounds?: Ranges;
  readonly omegaBounds?: Ranges;
}

export function readBounds(
  flags: BoundFlags,
  nback: number | 'auto' = 1,
): WaveBounds | WaveBounds[] | undefined {
  const { alphaBounds: alpha, betaBounds: beta, omegaBounds: omega } = flags;
  const given = Object.entries({ alpha, beta, omega }).flatMap(([name, each]) =>
    each ? [{ name, each }] : [],
  );
  if (given.length === 0) return undefined;
  const ofWave = (j: number): WaveBounds =>
    Object.fromEntries(given.map(({ name, each }) => [name, each[each.length > 1 ? j : 0]]));
  const listed = given.filter(({ each }) => each.length > 1);
  const odd = listed.find(({ each }) => each.length !== nback);
  if (odd) {
    throw usageError(
      phrase`${argument(`${odd.name}Bounds`)} has ${odd.each.length} entries, one a wave, but ${argument('nback')} is ${nback}. Write a range as LOW:HIGH.`,
    );
  }
  return listed.length > 0 ? listed[0].each.map((_, j) => ofWave(j)) : ofWave(0);
}
