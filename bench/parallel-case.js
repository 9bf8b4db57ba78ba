// node bench/parallel-case.js LABEL WORKERS CALLS prints the wall and CPU seconds of each call, as JSON.
import { cpuClock } from './measure.js';
import { WORKLOADS } from './parallel-workloads.js';

const [label, workers, calls] = process.argv.slice(2);
const run = WORKLOADS[label]();
const timings = [];
while (timings.length < Number(calls)) {
  const [start, used] = [performance.now(), cpuClock()];
  await run(Number(workers));
  timings.push({ wall: (performance.now() - start) / 1000, cpu: (cpuClock() - used) / 1000 });
}
console.log(JSON.stringify(timings));
