import type { Wave } from '../model/curve.js';
import { groupOf, type Sharing } from '../refine/layout.js';

/** Partial assignments kept at each step. Up to six waves, that is all of them. */
const BEAM = 720;

interface Assignment {
  /** The wave in each slot so far. */
  readonly order: readonly number[];
  /** How unlike the waves are that must share a parameter. */
  readonly spread: number;
}

/** The same for two assignments exactly when they group the same waves. */
function signature(order: readonly number[], sharing: Sharing): string {
  const partition = (groups: readonly number[]) =>
    [...new Set(groups)]
      .map((group) =>
        order
          .filter((_, slot) => groups[slot] === group)
          .sort()
          .join(),
      )
      .sort();
  return JSON.stringify([partition(sharing.beta), partition(sharing.omega)]);
}

/** The distinct ways to put freely fitted waves into the restricted slots, most promising first. */
export function assignments(
  waves: readonly Wave[],
  sharing: Sharing,
  most: number,
): (readonly number[])[] {
  const spreadOf = (order: readonly number[], wave: Wave) => {
    const earlier = (groups: readonly number[]) =>
      groupOf(groups, order.length)
        .filter((slot) => slot < order.length)
        .map((slot) => waves[order[slot]]);
    let spread = 0;
    for (const { beta } of earlier(sharing.beta)) spread += 2 - 2 * Math.cos(beta - wave.beta);
    for (const { omega } of earlier(sharing.omega)) spread += Math.log(omega / wave.omega) ** 2;
    return spread;
  };
  let beam: Assignment[] = [{ order: [], spread: 0 }];
  for (let slot = 0; slot < waves.length; slot++) {
    beam = beam
      .flatMap(({ order, spread }) =>
        waves.flatMap((wave, j) =>
          order.includes(j)
            ? []
            : [{ order: [...order, j], spread: spread + spreadOf(order, wave) }],
        ),
      )
      .sort((a, b) => a.spread - b.spread)
      .slice(0, BEAM);
  }
  return [...new Map(beam.map(({ order }) => [signature(order, sharing), order])).values()].slice(
    0,
    most,
  );
}
