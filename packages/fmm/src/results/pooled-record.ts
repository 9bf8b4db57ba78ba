import { dot } from '@undula/linalg-core/internal/kernels';
import { extent } from '@undula/linalg-core/internal/statistics';
import { TWO_PI } from '../model/angles.js';
import { inner } from '../model/least-squares.js';

const MOST_BINS = 512;

/** A record pooled into even stretches of time, about its straight line, with 0 for an empty stretch. */
export class PooledRecord {
  private readonly values: Float64Array;
  private readonly width: number;
  private readonly filled: number;
  /** The sum of squares about the mean. */
  private readonly total: number;

  constructor(times: Float64Array, data: Float64Array) {
    const [first, last] = extent(times);
    const size = Math.min(MOST_BINS, new Set(times).size);
    const [values, counts] = [new Float64Array(size), new Float64Array(size)];
    this.width = (last - first) / (size - 1);
    for (let i = 0; i < times.length; i++) {
      const bin = Math.round((times[i] - first) / this.width);
      values[bin] += (data[i] - values[bin]) / ++counts[bin];
    }
    const present = counts.map(Math.sign);

    const remove = (from: Float64Array, row: Float64Array) => {
      const slope = inner(from, row) / inner(row, row);
      return from.map((value, i) => value - slope * row[i]);
    };
    const centred = remove(values, present);
    const line = remove(
      present.map((one, i) => one * i),
      present,
    );
    this.values = remove(centred, line);
    this.filled = inner(present, present);
    this.total = inner(centred, centred);
  }

  /** The cosine that explains most, if it repeats, explains much, and is far beyond chance. */
  strongestCosine(): { period: number; share: number } | undefined {
    const { values, filled, total } = this;
    const size = values.length;
    const shareAt = (cycles: number) => {
      // Goertzel's recurrence gives one term of the Fourier transform.
      const twiceCos = 2 * Math.cos((TWO_PI * cycles) / size);
      let now = 0;
      let before = 0;
      for (let i = 0; i < size; i++) {
        const next = values[i] + twiceCos * now - before;
        before = now;
        now = next;
      }
      return (2 * (now * now + before * before - twiceCos * now * before)) / (filled * total);
    };
    let best = { cycles: 0, share: 0 };
    const look = (from: number, to: number, step: number) => {
      for (let cycles = from; cycles <= to; cycles += step) {
        const share = shareAt(cycles);
        if (share > best.share) best = { cycles, share };
      }
    };
    look(1, size / 3, 0.5);
    look(best.cycles - 0.3, best.cycles + 0.3, 0.02);
    const { cycles, share } = best;
    const chance = size * Math.max(0, 1 - share) ** ((filled - 4) / 2);
    const plain = cycles > 1.8 && share > 0.3 && chance < 1e-3;
    return plain ? { period: (size * this.width) / cycles, share } : undefined;
  }

  /** The lag at which the record plainly repeats itself, as a train of spikes does. */
  repeat(): number | undefined {
    const { values, filled, total } = this;
    let [best, highest, dipped] = [0, Math.max(0.45, 4.5 / Math.sqrt(filled)), false];
    for (let lag = 1; lag <= values.length / 2; lag++) {
      const correlation = dot(values, 0, values, lag, values.length - lag) / total;
      dipped ||= correlation < 0;
      if (dipped && correlation > highest) [best, highest] = [lag, correlation];
    }
    return best > 0 ? best * this.width : undefined;
  }
}
