import { range } from '@undula/linalg-core/internal/arrays';
import { mean, observed, sum } from '@undula/linalg-core/internal/statistics';
import { DAY, type Epochs, MINUTE } from './epochs.js';

/** Some hours in a row of the average day. */
export interface DayWindow {
  /** Their mean, in counts an epoch. */
  readonly mean: number;
  /** When they start, in hours after midnight. */
  readonly start: number;
}

/**
 * Interdaily stability and intradaily variability, from hourly means that begin at a midnight.
 * Each hour of the day counts as often as it was seen, and only neighbours are subtracted.
 */
export function measureRegularity(hourly: Float64Array): { IS: number; IV: number } {
  const present = observed(hourly);
  const centre = mean(present);
  const squares = sum(present.map((value) => (value - centre) ** 2));
  const between = range(24).map((hour) => {
    const own = observed(hourly.filter((_, k) => k % 24 === hour));
    return own.length * (mean(own) - centre) ** 2;
  });
  const steps = observed(hourly.subarray(1).map((value, k) => (value - hourly[k]) ** 2));
  return { IS: sum(between) / squares, IV: (mean(steps) * present.length) / squares };
}

/** The mean count at each time of day, to the minute or the epoch. It is NaN at a time that was never seen. */
export function averageDay({ counts, epoch, offset }: Epochs): Float64Array {
  const size = Math.round(DAY / Math.max(MINUTE, epoch));
  const [sums, seen] = [new Float64Array(size), new Uint32Array(size)];
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    const k = Math.floor(((offset + i * epoch) * size) / DAY + 1e-9) % size;
    sums[k] += counts[i];
    seen[k]++;
  }
  return sums.map((total, k) => total / seen[k]);
}

/** The least or the most active hours in a row of the average day. They may pass midnight. */
export function findWindow(day: Float64Array, hours: number, which: 'least' | 'most'): DayWindow {
  const width = Math.round((day.length * hours) / 24);
  const twice = Float64Array.from([...day, ...day]);
  const means = range(day.length).map((k) => mean(observed(twice.subarray(k, k + width))));
  const best = (which === 'least' ? Math.min : Math.max)(...means);
  // Where several tie, as in a night of zeros, the first of their run stands for them.
  const first = means.findIndex((value, k) => value === best && means.at(k - 1) !== best);
  return { mean: best, start: (24 * Math.max(0, first)) / day.length };
}
