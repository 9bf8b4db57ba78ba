import type { ForecastDistribution } from '@undula/linalg-core';
import { checkNumber } from '@undula/linalg-core/internal/checks';

/** A distribution as users get it: it checks its arguments, and takes any number, also between two counts. */
export function forecastDistribution(
  distribution: Required<ForecastDistribution>,
  counts: boolean,
): Required<ForecastDistribution> {
  const isInfinite = (value: number) => value === Infinity || value === -Infinity;
  return Object.freeze({
    quantile: (p: number) => distribution.quantile(checkNumber('p', p, { min: 0, max: 1 })),
    cdf(value: number) {
      if (isInfinite(value)) return Number(value > 0);
      checkNumber('value', value);
      return distribution.cdf(counts ? Math.floor(value) : value);
    },
    logDensity(value: number) {
      if (isInfinite(value)) return -Infinity;
      checkNumber('value', value);
      const possible = !counts || (Number.isInteger(value) && value >= 0);
      const logDensity = possible ? distribution.logDensity(value) : -Infinity;
      return Number.isNaN(logDensity) ? -Infinity : logDensity;
    },
  });
}
