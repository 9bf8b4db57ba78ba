import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { mean, sortedQuantile, variance } from '@undula/linalg-core/internal/statistics';
import { Measurement } from '../model/measurement.js';
import { givenCounts, launchTime } from '../model/spec.js';
import { Warp } from '../transformations/warp.js';
import type { WarpRow } from './forecast.js';
import type { FitRecord } from './record.js';

/** The options of {@link WarpFit.smoothedLevel} and {@link WarpFit.fitted}. */
export interface BandOptions {
  /** The probability of the band. Default 0.95. */
  readonly predCred?: number;
}

/** The level at one time, on the count scale and without rounding. */
export interface LevelRow {
  /** The time, counted from 0. */
  readonly time: number;
  /** The count, or null where it is missing. */
  readonly observation: number | null;
  /** The posterior median of the level. */
  readonly level: number;
  /** The lower end of the band. */
  readonly lower: number;
  /** The upper end of the band. */
  readonly upper: number;
}

/** A latent value that gives the count 0 under any transformation. */
const BELOW_ALL = -1e12;

/** Maps each time's ascending draws, with the probabilities of a band's ends and centre. */
function band<T>(
  record: FitRecord,
  paths: Float64Array,
  options: BandOptions,
  row: (draws: Float64Array, levels: number[], time: number) => T,
) {
  checkOptions('A band', options, ['predCred']);
  const tail = (1 - checkProbability('predCred', options.predCred ?? 0.95)) / 2;
  const y = givenCounts(record.specs[0]);
  const launch = launchTime(record.specs[0]);
  const draws = new Float64Array(paths.length / y.length);
  return deepFreeze(
    Array.from(y, (count, time) => {
      for (let p = 0; p < draws.length; p++) draws[p] = paths[p * y.length + time];
      // Before a launch the count is surely 0.
      if (time < launch) draws.fill(BELOW_ALL);
      return {
        time,
        observation: Number.isNaN(count) ? null : count,
        ...row(draws.sort(), [tail, 0.5, 1 - tail], time),
      };
    }),
  );
}

export function smoothedLevel(record: FitRecord, options: BandOptions): readonly LevelRow[] {
  const warp = new Warp(record.specs[0].warp);
  return band(record, record.draws.levelPaths, options, (draws, levels) => {
    const [lower, level, upper] = levels.map((p) => warp.smoothCountOf(sortedQuantile(draws, p)));
    return { level, lower, upper };
  });
}

export function fitted(record: FitRecord, options: BandOptions): readonly WarpRow[] {
  const [spec] = record.specs;
  const measurement = new Measurement(spec);
  return band(record, record.draws.latentPaths, options, (draws, levels, time) => {
    const link = measurement.linkAt(time);
    const counts = draws.map((z) => link.countOf(z));
    const [lower, median, upper] = levels.map((p) => counts[Math.ceil(p * counts.length) - 1]);
    const prediction = mean(counts);
    return {
      series: spec.name,
      prediction,
      variance: counts.length > 1 && prediction < Infinity ? variance(counts) : Infinity,
      lower,
      median,
      upper,
    };
  });
}
