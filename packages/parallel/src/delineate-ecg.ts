import type { Delineation as Result, ECGOptions, ECGSignal } from '@undula/ecg';
import {
  checkRecording,
  compactReading,
  Delineation,
  join,
  type Reading,
  split,
} from '@undula/ecg/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { ownOptions, type PoolOptions, withPool } from './with-pool.js';

/**
 * Does what `delineateECG` of `undula/ecg` does, with the stretches of a long recording shared out
 * between workers.
 *
 * @param signal - One lead or several.
 * @param options - The sample rate, and the options of the workers.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG } from 'undula/parallel';
 *
 * const { beats } = await delineateECG(ecg.millivolts, { sampleRate: 360 });
 * console.log(beats.length);
 * ```
 */
export async function delineateECG(
  signal: ECGSignal,
  options: ECGOptions & PoolOptions,
): Promise<Result> {
  const recording = checkRecording(signal, options && ownOptions(options));
  const stretches = split(recording);
  const readings = new Array<Reading>(stretches.length);
  const waiting = stretches.entries();
  await withPool(options, stretches.length, (pool, advance) =>
    // Two stretches a worker are under way at a time, so that it never waits and few copies are held.
    Promise.all(
      range(2 * pool.size).map(async () => {
        for (const [k, stretch] of waiting) {
          readings[k] = compactReading(await pool.run('stretch', { ...stretch }));
          advance(1);
        }
      }),
    ),
  );
  return new Delineation(join(recording, readings));
}
