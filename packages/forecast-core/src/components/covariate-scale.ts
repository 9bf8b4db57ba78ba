import type { Cause } from '@undula/linalg-core';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';

/** How a column of numbers is spoken of. */
export interface CovariateScale {
  /** The value that the trend holds it at. */
  readonly reference: number;
  /** The change whose effect is given. What has never varied cannot be told from the level, and has none. */
  readonly change?: Pick<Cause, 'kind' | 'per'>;
}

export function covariateScale(column: Float64Array): CovariateScale {
  const values = observed(column);
  if (values.every((value) => value === values[0])) return { reference: values.at(0) ?? 0 };
  if (values.every((value) => value === 0 || value === 1))
    return { reference: 0, change: { kind: 'flag' } };
  const power = Math.floor(Math.log10(variance(values)) / 2);
  const per = Number(`1e${values.every(Number.isInteger) ? Math.max(0, power) : power}`);
  return { reference: mean(values), change: { kind: 'number', per } };
}
