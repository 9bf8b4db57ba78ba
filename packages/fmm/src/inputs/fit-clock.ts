import { UndulaError } from '@undula/linalg-core';
import { checkNumber, invalidArgument, isList } from '@undula/linalg-core/internal/checks';
import { extent, sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Range } from '../refine/limits.js';
import { type Clock, readClock } from './clock.js';
import type { Period, WaveOptions } from './options.js';

/** A fit's clock. Where the period is to be estimated, its `period` is yet to be set. */
export function readFitClock(
  { timePoints, nPeriods, period }: WaveOptions<Period>,
  length: number,
): { clock: Clock; periodRange?: Range } {
  const withPeriod = (period?: number) => readClock({ timePoints, nPeriods, period }, length);
  if (period == null || typeof period === 'number') return { clock: withPeriod(period) };
  if (period === 'record')
    return { clock: asOneCycle(withPeriod(timePoints == null ? length / (nPeriods ?? 1) : 1)) };
  if (!isList(period) || period.length !== 2)
    throw invalidArgument('period', "a number, [shortest, longest] or 'record'", period);
  const low = checkNumber('period[0]', period[0], { above: 0 });
  const high = checkNumber('period[1]', period[1], { above: low });
  if ((nPeriods ?? 1) !== 1) {
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'Only cycles of a known length can be averaged, so the period cannot be a range.',
      { remedy: { option: 'nPeriods', value: null } },
    );
  }
  return { clock: readClock({ timePoints, period: high }, length), periodRange: [low, high] };
}

/** The cycle runs from the first time to one usual step past the last. */
function asOneCycle(clock: Clock): Clock {
  const times = Float64Array.from(new Set(clock.timePoints)).sort();
  if (times.length < 2)
    throw new UndulaError('INVALID_DATA', 'The record has no length: its times are all the same.');
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  const [first, last] = extent(times);
  return { ...clock, origin: first, period: last - first + sortedQuantile(steps.sort(), 0.5) };
}
