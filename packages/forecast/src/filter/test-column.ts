import type { Run } from './run.js';

/**
 * How plainly a further regressor would help a run: its effect over that effect's standard error.
 * The time that speaks for it most is left out, so that one outlier makes no effect.
 */
export function testColumn(
  { system, rows, vectors, scores, precisions }: Run,
  column: Float64Array,
): number {
  const { n } = system;
  const mean = new Float64Array(n);
  let [score, information, squares, count, highest, lowest] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t < scores.length; t++) {
    // The part of the column that the model could not have foreseen.
    const surprise = (column[t] || 0) - system.predictor(mean, rows, t);
    if (precisions[t] > 0) {
      score += surprise * scores[t];
      information += surprise * surprise * precisions[t];
      squares += scores[t] ** 2 / precisions[t];
      count++;
      highest = Math.max(highest, surprise * scores[t]);
      lowest = Math.min(lowest, surprise * scores[t]);
      for (let i = 0; i < n; i++) mean[i] += vectors[t * n + i] * surprise * precisions[t];
    }
    system.advance(mean);
  }
  const noise = Math.max(squares - (score * score) / information, 1e-12 * squares) / count;
  const rest = score > 0 ? Math.max(0, score - highest) : Math.min(0, score - lowest);
  return rest / Math.sqrt(information * noise) || 0;
}
