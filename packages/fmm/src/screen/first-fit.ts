import type { Remainder } from '../counts/weigh-counts.js';
import { Regression } from '../model/least-squares.js';
import { whereObserved } from './design.js';

/** The baseline's columns, and then a cosine's. */
export function withCosine(baseline: readonly Float64Array[], angles: Float64Array) {
  return [...baseline, angles.map(Math.cos), angles.map(Math.sin)];
}

/** Fits the same columns to series after series, which may have gaps. */
export function firstFitter(columns: readonly Float64Array[]): (values: Float64Array) => Remainder {
  const complete = new Regression(columns[0].length, columns);
  const shares = residualShares(complete);
  return (values) => {
    const present = whereObserved(values, values);
    const regression =
      present === values
        ? complete
        : new Regression(
            present.length,
            columns.map((column) => whereObserved(values, column)),
          );
    const { residuals } = regression.project(present);
    return {
      residuals: withGaps(values, residuals),
      shares: regression === complete ? shares : withGaps(values, residualShares(regression)),
      degrees: regression.degrees,
    };
  };
}

function residualShares({ length, directions }: Regression): Float64Array {
  return new Float64Array(length).map((_, j) =>
    directions.reduce((left, q) => left - q[j] ** 2, 1),
  );
}

/** Puts an entry for each observed value in that value's place. */
function withGaps(series: Float64Array, entries: Float64Array): Float64Array {
  let next = 0;
  return entries.length === series.length
    ? entries
    : series.map((value) => (Number.isNaN(value) ? NaN : entries[next++]));
}
