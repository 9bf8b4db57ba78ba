import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fromRoot } from './workloads.js';

/** R's seconds and effective draws on a case, measured now, if R and its package are installed. */
export function measureInR(kind, file) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const { stdout } = spawnSync('Rscript', [fromRoot('bench/time-in-r.R'), kind, file], {
    encoding: 'utf8',
    env,
  });
  const found = /^RESULT (\S+) (\S+)/m.exec(stdout ?? '');
  return found
    ? { seconds: Number(found[1]), value: Number(found[2]), source: 'measured' }
    : undefined;
}

/** R's recorded timing, scaled to this machine by the calibration loop that was recorded with it. */
export function recordedInR(key) {
  const [timings, loop] = ['r-timings.json', 'calibrate.mjs'].map((name) =>
    fromRoot(`../shared/reference/${name}`),
  );
  if (!existsSync(timings)) return undefined;
  const { calibrationSeconds, seconds, effectiveDraws } = JSON.parse(readFileSync(timings, 'utf8'));
  const scale =
    Number(spawnSync(process.execPath, [loop], { encoding: 'utf8' }).stdout) / calibrationSeconds;
  return {
    seconds: seconds[key] * scale,
    value: effectiveDraws[key] ?? 1,
    source: 'recorded, scaled',
  };
}
