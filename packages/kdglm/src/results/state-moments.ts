import { MatrixSeries, MatrixView } from '@undula/linalg-core/internal/matrices';
import type { Moments } from '../filter/moments.js';

/** The states' distribution at each time. */
export interface StateMoments {
  /** One row for each time, and one column for each state. */
  readonly mean: MatrixView;
  /** One covariance matrix for each time. */
  readonly cov: MatrixSeries;
}

export function viewMoments({ mean, cov }: Moments, length: number): StateMoments {
  const n = mean.length / length;
  return Object.freeze({
    mean: new MatrixView(mean, length, n),
    cov: new MatrixSeries(cov, length, n),
  });
}
