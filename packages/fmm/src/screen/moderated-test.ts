import { meanObserved } from '@undula/linalg-core/internal/statistics';
import { shareVariances } from '../counts/share-variances.js';
import { weighCounts } from '../counts/weigh-counts.js';
import { toAngles } from '../inputs/clock.js';
import { fTail } from '../model/f-tail.js';
import { inner, Regression } from '../model/least-squares.js';
import { type Design, whereObserved } from './design.js';
import { firstFitter, withCosine } from './first-fit.js';
import { findOutlier } from './outliers.js';

/** A series' p-value, and its outlier among the weighted residuals. */
export interface Moderated {
  readonly pValue: number;
  readonly outlier: number | undefined;
}

/** The F test of a cosine in each series, with shared variances. Counts are weighted. */
export function moderatedTest(
  { times, periods, baseline }: Design,
  all: readonly Float64Array[],
  librarySizes: readonly number[] | undefined,
): Moderated[] {
  const columns = withCosine(baseline, toAngles(times, periods[0]));
  const [fitCosine, fitFlat] = [columns, baseline].map(firstFitter);
  const weightings =
    librarySizes &&
    weighCounts(
      all.map((values) => ({ values, ...fitCosine(values), underNull: () => fitFlat(values) })),
      librarySizes,
    );
  const fits = all.map((series, i) => {
    const weighting = weightings?.[i];
    const weigh = (column: Float64Array) =>
      whereObserved(series, weighting ? column.map((x, j) => x * weighting.weights[j]) : column);
    const [values, weighted] = [weigh(series), columns.map(weigh)];
    const regression = new Regression(values.length, weighted.slice(0, -2));
    const terms = weighted.slice(-2).filter((column) => regression.add(column)).length;
    const { coordinates, residuals } = regression.project(values);
    const cosine = coordinates.slice(regression.rank - terms);
    return {
      terms,
      explained: inner(cosine, cosine),
      noise: inner(residuals, residuals) / regression.degrees,
      degrees: regression.degrees,
      outlier: findOutlier(series, weighting ? whereObserved(series, weighting.scores) : residuals),
    };
  });
  return shareVariances(fits, all.map(meanObserved)).map(({ noise, degrees }, i) => {
    const { terms, explained, outlier } = fits[i];
    return { pValue: terms > 0 ? fTail(explained / terms / noise, terms, degrees) : 1, outlier };
  });
}
