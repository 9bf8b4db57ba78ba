import type { Notice } from '@undula/linalg-core';
import {
  findWildValues,
  meanObserved,
  sortedQuantile,
  wildValueNotices,
} from '@undula/linalg-core/internal/statistics';
import { Measurement } from '../model/measurement.js';
import type { FitRecord } from './record.js';
import { thinningNotices } from './update.js';

/** The wild counts, but for those of which a season, a covariate or the exposure explains over half. */
function unexpectedCountNotices({ specs, draws }: FitRecord): Notice[] {
  return specs.flatMap((spec, j) => {
    const { name, y } = spec;
    const rows = draws.latentPaths.length / (specs.length * y.length);
    const unexpected = findWildValues(y, true).filter((time) => {
      const latent = new Float64Array(rows).map(
        (_, row) => draws.latentPaths[(row * specs.length + j) * y.length + time],
      );
      const usual = new Measurement(spec).linkAt(time).countOf(sortedQuantile(latent.sort(), 0.5));
      const beside = meanObserved(Float64Array.of(y[time - 1], y[time + 1])) || 0;
      const hasInputs = spec.covariates.length + spec.seasons.length > 0 || spec.exposure !== null;
      return !hasInputs || Math.abs(y[time] - usual) > Math.abs(y[time] - beside) / 2;
    });
    return wildValueNotices(
      name,
      unexpected.map((time) => ({ time, value: y[time] })),
    );
  });
}

export function fitNotices(record: FitRecord): Notice[] {
  return [...record.notices, ...unexpectedCountNotices(record), ...thinningNotices(record.cloud)];
}
