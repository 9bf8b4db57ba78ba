import { checkSteps, forecastDistribution, predictionRow } from '@undula/forecast-core/internal';
import type { Series, Table, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import type { BySeries } from '../inputs/by-series.js';
import { withFuture } from '../inputs/future.js';
import { ofSeries } from '../inputs/of-series.js';
import { checkDrawCount } from '../inputs/options.js';
import { Measurement } from '../model/measurement.js';
import type { ModelSpec } from '../model/spec.js';
import { buildParticles } from '../particles/cloud.js';
import type { Particle } from '../particles/particle.js';
import { type CountDistribution, CountMixture } from './count-mixture.js';
import { forecastNotices } from './forecast-notices.js';
import { listOneSteps } from './one-steps.js';
import type { FitRecord } from './record.js';

/** The options of {@link WarpFit.forecast}. */
export interface ForecastOptions<Exposure = Series> {
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** The covariates' future values. Default: the fit's `futureCovariates`. */
  readonly covariates?: Table;
  /** The future exposure. Default: the fit's `futureExposure`. */
  readonly exposure?: Exposure;
}

/** The prediction of one count. */
export interface WarpRow {
  /** The time, counted from 0 at the first count. */
  readonly time: number;
  /** The series' name, which is `'y'` in a fit of one. */
  readonly series: string;
  /** The count, or null where it is missing or yet to come. */
  readonly observation: number | null;
  /** The predictive mean. Under `log` it is sensitive to the far tail, so prefer `median`. */
  readonly prediction: number;
  /** The predictive variance. */
  readonly variance: number;
  /** The lower end of the interval. */
  readonly lower: number;
  /** The predictive median. */
  readonly median: number;
  /** The upper end of the interval. */
  readonly upper: number;
}

/** The next counts. Both lists go time after time, with an entry for each series. */
export interface WarpForecast extends WithNotices {
  /** Point forecasts and intervals. */
  readonly data: readonly WarpRow[];
  /** Whole distributions. */
  readonly distributions: readonly CountDistribution[];
}

export function forecast(
  { specs: before, draws, cloud }: FitRecord,
  steps: number,
  options: ForecastOptions<BySeries<Series>>,
): WarpForecast {
  checkOptions('forecast', options, ['predCred', 'covariates', 'exposure']);
  const [k, { weights }] = [before.length, cloud];
  checkDrawCount('The forecast', weights.length, k * checkSteps(steps));
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const specs = withFuture(before, options, steps);
  const posterior = { particles: buildParticles(k, draws, cloud), weights };
  const predicted = predict(specs, posterior, specs[0].y.length, range(steps, 1), predCred);
  const all = predicted.distributions.map((distribution, i) => ({
    distribution,
    mean: predicted.data[i].prediction,
  }));
  const notices = specs.flatMap((spec, j) =>
    forecastNotices(
      spec,
      all.filter((_, i) => i % k === j),
      listOneSteps(spec, posterior, j),
    ).map((notice) => (k > 1 ? ofSeries(spec.name, notice) : notice)),
  );
  return deepFreeze({ ...predicted, ...withNotices(notices) });
}

/** The counts at ascending horizons, from particles that have `seen` so many times. They do not move. */
export function predict(
  specs: readonly ModelSpec[],
  { particles, weights }: { particles: readonly Particle[]; weights: Float64Array },
  seen: number,
  horizons: readonly number[],
  predCred: number,
): Omit<WarpForecast, keyof WithNotices> {
  const bySeries = specs.map((spec, j) => {
    const measurement = new Measurement(spec);
    const own = particles.map((particle) => particle.marginal(j));
    let reached = 0;
    return horizons.map((horizon) => {
      for (; reached < horizon; reached++) for (const particle of own) particle.evolve();
      const time = seen + horizon - 1;
      const occasion = measurement.at(time);
      const mixture = new CountMixture(
        occasion.link,
        weights,
        weights.map((_, i) => own[i].mean(occasion)),
        weights.map((_, i) => own[i].sd(occasion)),
      );
      return { mixture, place: { time, series: spec.name, observation: null } };
    });
  });
  const all = horizons.flatMap((_, h) => bySeries.map((rows) => rows[h]));
  return {
    data: all.map(({ mixture, place }) => {
      const { upper, ...row } = predictionRow(mixture, place, predCred);
      return { ...row, median: mixture.quantile(0.5), upper };
    }),
    distributions: all.map(({ mixture }) => ({
      ...forecastDistribution(mixture, true),
      probability: (count: number) => mixture.probability(count),
      exceedance: (count: number) => mixture.exceedance(count),
    })),
  };
}
