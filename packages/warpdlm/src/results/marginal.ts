import { concatenate, range } from '@undula/linalg-core/internal/arrays';
import { initialCloud, buildParticles } from '../particles/cloud.js';
import { seriesParameters } from './parameters.js';
import type { FitRecord } from './record.js';

/** Series j's part of each row, where a row has `width` numbers for each of k series. */
export function extractSeries(
  rows: Float64Array,
  width: number,
  j: number,
  k: number,
): Float64Array {
  return concatenate(
    range(rows.length / (k * width)).map((row) =>
      rows.subarray((row * k + j) * width, (row * k + j + 1) * width),
    ),
  );
}

/**
 * One series of several, as the record of a fit of its own. Given a draw, its future follows the
 * model of one series, so its forecasts and updates need nothing of the others.
 */
export function marginal(record: FitRecord, j: number): FitRecord {
  const { specs, run, draws, cloud, sampledLength } = record;
  const [k, n] = [specs.length, specs[j].y.length];
  const [drawn, present] = [initialCloud(draws, run), cloud].map((each) =>
    buildParticles(k, draws, each).map((particle) => particle.marginal(j)),
  );
  const names = seriesParameters(specs, draws, new Float64Array(), j).map(({ name }) => name);
  return {
    ...record,
    specs: [specs[j]],
    draws: {
      variances: concatenate(drawn.map(({ variances }) => variances)),
      effects: concatenate(drawn.map(({ effects }) => effects)),
      beliefs: concatenate(drawn.map(({ belief }) => belief)),
      postPred: extractSeries(draws.postPred, sampledLength, j, k),
      levelPaths: extractSeries(draws.levelPaths, n, j, k),
      latentPaths: extractSeries(draws.latentPaths, n, j, k),
    },
    cloud: { ...cloud, beliefs: concatenate(present.map(({ belief }) => belief)) },
    // The scores are of all the series together.
    logScores: [],
    diagnostics: names.map((parameter, i) => ({
      ...record.diagnostics[j * names.length + i],
      parameter,
    })),
  };
}
