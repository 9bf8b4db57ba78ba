import { airPassengers, discoveries } from '../packages/datasets/dist/index.js';
import { generateFMM } from '../packages/fmm/dist/index.js';
import * as parallel from '../packages/parallel/dist/index.js';
import { formatSeconds, printRow } from './measure.js';

const repeat = (length, make) => Array.from({ length }, (_, i) => make(i));
const clock = { timePoints: repeat(24, (i) => 2 * i), period: 24 };
const signal = (options) =>
  generateFMM({ A: [3, 2, 1], alpha: [1, 3, 5], beta: 2, omega: 0.1, sigmaNoise: 0.3, ...options })
    .y;

/** Each makes its input, and returns the function to time. */
const WORKLOADS = {
  'a screen of 20,000 genes × 24 times'() {
    const genes = repeat(20_000, (seed) =>
      signal({ ...clock, A: seed % 5 === 0 ? 2 : 0, alpha: seed, omega: 0.4, sigmaNoise: 1, seed }),
    );
    return (workers) => parallel.screenRhythms(genes, { ...clock, seed: 1, workers });
  },
  'a batch of 1,500 three-wave fits'() {
    const jobs = repeat(1500, (seed) => ({
      model: 'fmm',
      y: signal({ seed }),
      options: { nback: 3 },
    }));
    return (workers) => parallel.fitBatch(jobs, { workers });
  },
  'a search of 10,000 points'() {
    const discounts = repeat(100, (i) => 1 - i / 500);
    const formula = 'passengers ~ pol(2, D = "a") + har(12, 2, D = "b")';
    return (workers) =>
      parallel.searchModel(
        formula,
        { family: 'poisson', data: airPassengers },
        { grid: { a: discounts, b: discounts }, workers },
      );
  },
  'four chains of 105,000 iterations': () => (workers) =>
    parallel.warpDLM(discoveries.count, { chains: 4, nskip: 19, seed: 1, workers }),
};

/** Wall time from a cold start, workers' start-up included. */
export async function benchParallel({ only }) {
  const widths = [38, 10, 10, 0];
  printRow(widths, 'work', '1 worker', '2 workers', 'speed-up');
  for (const [label, prepare] of Object.entries(WORKLOADS).filter(([name]) =>
    name.includes(only),
  )) {
    const run = prepare();
    const seconds = [];
    for (const workers of [1, 2]) {
      const start = performance.now();
      await run(workers);
      seconds.push((performance.now() - start) / 1000);
    }
    printRow(widths, label, ...seconds.map(formatSeconds), (seconds[0] / seconds[1]).toFixed(2));
  }
}
