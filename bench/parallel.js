import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { formatSeconds, medianRound, printRow } from './measure.js';
import { WORKLOADS } from './parallel-workloads.js';

const CASE = fileURLToPath(new URL('parallel-case.js', import.meta.url));
const [CALLS, ROUNDS] = [3, 3];

/** In a new process, the first call, which starts the workers, and the last, which finds them warm. */
function timeCalls(label, workers) {
  const calls = JSON.parse(execFileSync(process.execPath, [CASE, label, workers, CALLS]));
  return { first: calls[0], later: calls.at(-1) };
}

const show = ({ wall, cpu }) => `${formatSeconds(wall)}, ${(cpu / wall).toFixed(2)} cores`;

/** One worker and two take turns, and the round with the median speed-up is shown. */
export function benchParallel({ only }) {
  const widths = [38, 6, 20, 20, 0];
  printRow(widths, 'work', 'call', '1 worker', '2 workers', 'speed-up');
  for (const label of Object.keys(WORKLOADS).filter((name) => name.includes(only))) {
    const rounds = Array.from({ length: ROUNDS }, () => [1, 2].map((n) => timeCalls(label, n)));
    for (const call of ['first', 'later']) {
      const { one, two, ratio } = medianRound(
        rounds.map(([{ [call]: one }, { [call]: two }]) => ({
          one,
          two,
          ratio: one.wall / two.wall,
        })),
      );
      printRow(widths, label, call, show(one), show(two), ratio.toFixed(2));
    }
  }
}
