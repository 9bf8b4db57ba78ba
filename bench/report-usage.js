// Loaded with node --import. As the process ends, it writes its CPU seconds and its peak in bytes, workers included, to descriptor 3.
import { writeSync } from 'node:fs';
import { cpuClock } from './measure.js';

process.on('exit', () => {
  const usage = { cpu: cpuClock() / 1000, peak: 1024 * process.resourceUsage().maxRSS };
  writeSync(3, JSON.stringify(usage));
});
