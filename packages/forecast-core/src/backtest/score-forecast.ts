import type {
  ForecastDistribution,
  ForecastScores,
  PredictionRow,
  Random,
} from '@undula/linalg-core';
import { crps } from './crps.js';
import { errorRatio } from './naive-error.js';

function computeLogScore(distribution: ForecastDistribution, y: number, counts: boolean): number {
  if (distribution.logDensity) return distribution.logDensity(y);
  if (counts) return Math.log(distribution.cdf(y) - distribution.cdf(y - 1));
  const half = 1e-4 * (distribution.quantile(0.75) - distribution.quantile(0.25));
  return Math.log((distribution.cdf(y + half) - distribution.cdf(y - half)) / (2 * half));
}

/** `scale` is the error of the naive forecast. */
export function scoreForecast(
  row: PredictionRow,
  distribution: ForecastDistribution,
  { y, counts, scale }: { y: number; counts: boolean; scale: number },
  random: Random,
): ForecastScores {
  const logScore = computeLogScore(distribution, y, counts);
  return {
    logScore,
    crps: crps(distribution, y, counts),
    mase: errorRatio(Math.abs(y - row.prediction), scale),
    covered: row.lower <= y && y <= row.upper,
    pit: Math.max(0, distribution.cdf(y) - (counts ? random.uniform() * Math.exp(logScore) : 0)),
  };
}
