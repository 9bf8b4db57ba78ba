import type { Notice } from '@undula/linalg-core';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { convergence } from './convergence.js';

/** How well the chains explored one parameter. */
export interface Diagnostic {
  /** The parameter's name: `V`, `W.level`, `W.slope`, or that of a harmonic or a covariate. */
  readonly parameter: string;
  /**
   * The rank-normalized split R-hat, which is near 1 when the chains agree. It should be at most
   * 1.01.
   */
  readonly rHat: number;
  /** The effective number of draws for the centre of the posterior. It should be at least 400. */
  readonly essBulk: number;
  /** The effective number of draws for its 5% and 95% quantiles. */
  readonly essTail: number;
}

/** `draws` holds one parameter's draws, chain after chain. */
export function diagnose(parameter: string, draws: Float64Array, chains: number): Diagnostic {
  const length = draws.length / chains;
  return {
    parameter,
    ...convergence(
      Array.from({ length: chains }, (_, c) => draws.subarray(c * length, (c + 1) * length)),
    ),
  };
}

export function mixingNotices(diagnostics: readonly Diagnostic[], nsave: number): Notice[] {
  const poor = diagnostics
    .filter(({ rHat, essBulk, essTail }) => rHat > 1.01 || Math.min(essBulk, essTail) < 400)
    .map(
      ({ parameter, rHat, essBulk, essTail }) =>
        `${parameter} (R-hat ${formatNumber(rHat)}, effective sample size ${Math.round(Math.min(essBulk, essTail))})`,
    );
  if (poor.length === 0) return [];
  const remedy = { option: 'nsave', value: 4 * nsave, otherwise: { option: 'nskip' } };
  return [warning('POOR_MIXING', `The chain mixed poorly for ${poor.join(', ')}.`, { remedy })];
}
