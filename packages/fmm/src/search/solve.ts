import { collect } from '@undula/linalg-core/internal/arrays';
import type { Curve } from '../model/curve.js';
import type { Signal } from '../model/signal.js';
import { greedyOrder } from '../model/variance-shares.js';
import type { Sharing } from '../refine/layout.js';
import { areDistinct, type Box, clamp, omegaRange } from '../refine/limits.js';
import type { Rounds } from './backfit.js';
import { findWaves, type Found } from './find-waves.js';
import type { Search } from './search.js';

/** A finished search, in the data's own unit, with the waves in their final order. */
export interface Solution extends Box {
  readonly curves: readonly Curve[];
  readonly sharing: Sharing;
  readonly nIter: number;
  readonly stable: boolean;
}

export function solve(search: Search, sharing: Sharing, rounds: Rounds): Solution {
  return toSolution(search.signal, findWaves(search, sharing, rounds), sharing, search.settings);
}

export function toSolution(signal: Signal, found: Found, sharing: Sharing, box: Box): Solution {
  const { curves, nIter, stable } = found;
  const { omegaMin, omegaMax } = box;
  const limits = box.limits?.slice(0, sharing.beta.length);
  const order = areDistinct(limits) ? [...sharing.beta.keys()] : greedyOrder(signal, curves);
  return {
    curves: collect(curves, (curve, c) => {
      const { waves, ...rest } = signal.restore(curve, c);
      // Rounding can miss a bound of ω, or a fixed α.
      const bounded = collect(order, (j) => {
        const [low, high] = limits?.[j].alpha ?? [0, 1];
        const omega = clamp(waves[j].omega, omegaRange(box, j));
        return { ...waves[j], alpha: low === high ? low : waves[j].alpha, omega };
      });
      return { ...rest, waves: bounded };
    }),
    ...(limits && { limits }),
    sharing: {
      beta: collect(order, (j) => sharing.beta[j]),
      omega: collect(order, (j) => sharing.omega[j]),
    },
    omegaMin,
    omegaMax,
    nIter,
    stable,
  };
}
