import { clockTime } from '@undula/calendar/internal';
import type { ClockChange } from '@undula/linalg-core';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { Harmonics } from '../bank/candidate.js';

/** What is believed of a regressor's effect before the values are seen. */
export interface EffectPrior {
  /** Its mean, as a change of the logarithm. */
  readonly mean: number;
  /** Its variance, as a multiple of the candidate's usual one. */
  readonly variance: number;
}

export const NO_PRIOR: EffectPrior = { mean: 0, variance: 1 };

/** All that the filter reads besides the values. Time 0 is that of the first value used. */
export interface Layout {
  /** The times without a value, ascending. */
  readonly gaps: readonly number[];
  readonly regressors: readonly Float64Array[];
  readonly priors: readonly EffectPrior[];
  readonly clockChanges: readonly ClockChange[];
}

/** The weights of the coefficients at each time, one row after another. */
export interface Design {
  readonly width: number;
  readonly rows: Float64Array;
}

/** Whether the harmonic takes two values in turn, so that its sine is always 0. */
export const isAlternating = (period: number, harmonic: number): boolean => 2 * harmonic === period;

/** The number of a season's coefficients. */
export const countCoefficients = ({ period, order }: Harmonics): number =>
  2 * order - Number(isAlternating(period, order));

/**
 * A harmonic block whose states share one variance is a regression on a cosine and a sine whose
 * coefficients wander. In that form no state has to be rotated. `regressors` begin at time `from`.
 */
export function buildDesign(
  seasons: readonly Harmonics[],
  { regressors, clockChanges }: Pick<Layout, 'regressors' | 'clockChanges'>,
  from: number,
  length: number,
): Design {
  const width = sum(seasons.map(countCoefficients)) + regressors.length;
  const rows = new Float64Array(width * length);
  for (let t = 0, cell = 0; t < length; t++) {
    const clock = clockTime(clockChanges, from + t);
    for (const { period, order } of seasons) {
      const angle = (2 * Math.PI * (clock % period)) / period;
      const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
      for (let j = 1, cos = turnCos, sin = turnSin; j <= order; j++) {
        rows[cell++] = cos;
        if (!isAlternating(period, j)) rows[cell++] = sin;
        const next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
    }
    for (const regressor of regressors) rows[cell++] = t < regressor.length ? regressor[t] : 0;
  }
  return { width, rows };
}

/** Seasons with the same signature have the same design. */
const designKey = (seasons: readonly Harmonics[]): string =>
  seasons.map(({ period, order }) => `${period}:${order}`).join();

/** Makes each design once. */
export function designsFor(
  layout: Pick<Layout, 'regressors' | 'clockChanges'>,
  from: number,
): (seasons: readonly Harmonics[], length: number) => Design {
  const known = new Map<string, Design>();
  return (seasons, length) => {
    const signature = designKey(seasons);
    const old = known.get(signature);
    if (old && old.rows.length >= old.width * length) return old;
    const design = buildDesign(seasons, layout, from, old ? Math.ceil(1.5 * length) : length);
    known.set(signature, design);
    return design;
  };
}
