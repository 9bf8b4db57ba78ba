import type { Notice, Series, Table } from '@undula/linalg-core';
import { concatenate, range } from '@undula/linalg-core/internal/arrays';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { type Future, withFuture } from '../inputs/future.js';
import type { Cloud } from '../particles/cloud.js';
import { effectiveDraws, ParticleFilter } from '../particles/particle-filter.js';
import type { FitRecord } from './record.js';

/** The options of {@link WarpFit.update}. */
export interface UpdateOptions<Exposure = Series> {
  /** The covariates at the new times, and any further rows for forecasts. Default: the fit's `futureCovariates`. */
  readonly covariates?: Table;
  /** The exposure at the new times, and any further values for forecasts. Default: the fit's `futureExposure`. */
  readonly exposure?: Exposure;
}

/** Below this share of the draws, the particles have thinned out. */
const THIN = 0.1;

/** `counts` are each series' new ones, checked and equally long. */
export function update(
  record: FitRecord,
  counts: readonly Float64Array[],
  options: Future,
): FitRecord {
  checkOptions('update', options, ['covariates', 'exposure']);
  const { draws, run } = record;
  const [k, n, added] = [counts.length, record.specs[0].y.length, counts[0].length];
  const specs = withFuture(record.specs, options, added, counts).map((spec, j) => ({
    ...spec,
    y: concatenate([spec.y, counts[j]]),
  }));
  const rows = draws.levelPaths.length / n;
  const filter = new ParticleFilter(specs, run.seed, draws, record.cloud);
  const steps = range(added, n).map((t) => filter.step(t, rows / k));
  const extend = (old: Float64Array, key: 'levels' | 'replicates') =>
    concatenate(
      range(rows).flatMap((row) => [
        old.subarray(row * n, (row + 1) * n),
        steps.map(({ series }) => series[row % k][key][Math.floor(row / k)]),
      ]),
    );
  return {
    ...record,
    specs,
    draws: {
      ...draws,
      levelPaths: extend(draws.levelPaths, 'levels'),
      latentPaths: extend(draws.latentPaths, 'replicates'),
    },
    cloud: filter.cloud,
    logScores: steps.map(({ logScore }) => logScore),
  };
}

export function thinningNotices(cloud: Cloud, advice = 'Fit the whole series again.'): Notice[] {
  const left = effectiveDraws(cloud);
  if (left >= THIN * cloud.weights.length) return [];
  return [
    warning(
      'THIN_PARTICLES',
      `The particles have thinned out to about ${Math.round(left)} of the ${cloud.weights.length} draws, so the posterior is rough. ${advice}`,
    ),
  ];
}
