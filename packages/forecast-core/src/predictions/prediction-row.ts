import type { PredictionRow } from '@undula/linalg-core';
import type { Distribution } from '@undula/linalg-core/internal/distributions';

export function predictionRow(
  distribution: Pick<Distribution, 'mean' | 'variance' | 'quantile'>,
  { time, series, observation }: Pick<PredictionRow, 'time' | 'series' | 'observation'>,
  predCred: number,
): PredictionRow {
  const tail = (1 - predCred) / 2;
  return {
    time,
    series,
    observation,
    prediction: distribution.mean,
    variance: distribution.variance,
    lower: distribution.quantile(tail),
    upper: distribution.quantile(1 - tail),
  };
}
