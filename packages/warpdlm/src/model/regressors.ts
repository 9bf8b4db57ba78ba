import { clockTime } from '@undula/calendar/internal';
import type { ModelSpec } from './spec.js';

/** A known series with a fixed, unknown effect on the latent scale. */
export interface Regressor {
  readonly name: string;
  /** The season of which it is a harmonic, or the covariate that it is. */
  readonly source: ModelSpec['seasons' | 'covariates'][number];
  /** The effect of one of the user's own units is the sampled effect over this. */
  readonly scale: number;
  readonly at: (time: number) => number;
}

/** Each season's harmonics, and then the covariates. */
export function buildRegressors({
  seasons,
  covariates,
  clockChanges = [],
}: Pick<ModelSpec, 'seasons' | 'covariates' | 'clockChanges'>): Regressor[] {
  const regressors: Regressor[] = [];
  const frequencies: number[] = [];
  for (const source of seasons) {
    const label = seasons.length > 1 ? `season${source.period}` : 'season';
    for (let j = 1; j <= source.order; j++) {
      const frequency = (2 * Math.PI * j) / source.period;
      // The week's seventh harmonic is the day's first, and the shorter season keeps it.
      if (frequencies.some((other) => Math.abs(other - frequency) < 1e-12)) continue;
      frequencies.push(frequency);
      const add = (name: string, wave: (angle: number) => number) =>
        regressors.push({
          name: `${label}.${name}.${j}`,
          source,
          scale: 1,
          at: (t) => wave(frequency * clockTime(clockChanges, t)),
        });
      add('cos', Math.cos);
      // At half the period, the sine is 0 at every whole time.
      if (2 * j < source.period) add('sin', Math.sin);
    }
  }
  for (const source of covariates) {
    const { name, centre, scale, values } = source;
    regressors.push({ name, source, scale, at: (t) => (values[t] - centre) / scale });
  }
  return regressors;
}
