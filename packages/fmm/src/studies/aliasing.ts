import { range } from '@undula/linalg-core/internal/arrays';
import { mean, sum } from '@undula/linalg-core/internal/statistics';
import { inner } from '../model/least-squares.js';
import type { Estimate, RhythmEstimate } from './estimate.js';
import { estimateAcrophase, together } from './features.js';
import { harmonicSizes, type Unfitted } from './leakage.js';

// At six times a day the fourth harmonic passes for the second, so one sharp wave looks different
// when it is shifted. Groups of one shape share such a harmonic's phase, counted from their own
// peaks. The bias therefore cancels between groups that peak together at the same times, and only
// between those.

/** The data cannot say whether an alias has an FMM wave's power or none, so this share is allowed for. */
const ALLOWANCE = 0.5;

/** The aliases of a mean of subjects, from each subject's own. */
export function meanAliases(subjects: readonly (readonly Unfitted[])[]): Unfitted[] {
  const all = subjects.flat();
  return [...new Set(all.map(({ harmonic }) => harmonic))].map((harmonic) => {
    const own = all.filter((alias) => alias.harmonic === harmonic).map(({ biases }) => biases);
    const meanOf = (k: number, i: number) => sum(own.map((each) => each[k][i])) / subjects.length;
    return { harmonic, biases: own[0].map((bias, k) => bias.map((_, i) => meanOf(k, i))) };
  });
}

/** The rhythms, each with the biases that the harmonics which its times cannot resolve may cause. */
export function withAliasBiases(rhythms: readonly RhythmEstimate[]): readonly Estimate[] {
  const harmonics = new Set(rhythms.flatMap(({ aliases }) => aliases.map((each) => each.harmonic)));
  if (harmonics.size === 0) return rhythms;
  const shaped = rhythms.filter(({ values }) => values.length > 3);
  const sizes = harmonicSizes(shaped);
  const peaks = clearPeaks(rhythms);
  return rhythms.map((rhythm, g) => {
    const { values, aliases } = rhythm;
    const biases = [...harmonics].flatMap((harmonic) => {
      const alias = aliases.find((each) => each.harmonic === harmonic);
      if (!alias) return range(2).map(() => values.map(() => 0));
      const size = sizes[shaped.indexOf(rhythm)](harmonic) * Math.sqrt(ALLOWANCE / 2);
      const [c, s] = alias.biases;
      const [cos, sin] = [Math.cos, Math.sin].map((f) => size * f(harmonic * peaks[g]));
      return [c.map((x, i) => cos * x + sin * s[i]), c.map((x, i) => cos * s[i] - sin * x)];
    });
    return { ...rhythm, biases };
  });
}

/** The peaks, drawn together by as much as noise explains: a high harmonic magnifies their errors. */
function clearPeaks(rhythms: readonly Estimate[]): number[] {
  const peaks = together(rhythms.map(estimateAcrophase));
  const angles = peaks.map(({ values }) => values[0]);
  const weights = peaks.map(({ covariance }) => 1 / covariance[0][0]);
  const centre = inner(weights, angles) / sum(weights);
  const squares = inner(
    weights,
    angles.map((angle) => (angle - centre) ** 2),
  );
  const kept = Math.max(0, 1 - (4 * (rhythms.length - 1)) / squares);
  return angles.map((angle) => centre + kept * (angle - centre));
}

/** Estimates to compare, with their covariances widened by the biases in which they differ. */
export function withUnsharedBiases(estimates: readonly Estimate[]): readonly Estimate[] {
  const count = estimates.length;
  const shared = estimates[0].biases?.map((bias, k) =>
    bias.map((_, i) => mean(estimates.map(({ biases = [] }) => biases[k][i]))),
  );
  if (!shared) return estimates;
  return estimates.map((estimate) => {
    const own = (estimate.biases ?? []).map((bias, k) => bias.map((x, i) => x - shared[k][i]));
    const added = (i: number, j: number) =>
      (own.reduce((total, bias) => total + bias[i] * bias[j], 0) * count) / (count - 1);
    const covariance = estimate.covariance.map((row, i) => row.map((x, j) => x + added(i, j)));
    return { ...estimate, covariance };
  });
}
