import { TWO_PI } from '../model/angles.js';
import { Circle } from '../model/circle.js';

/** A scan only picks starting points, so a longer series is pooled into this many phases. */
const MOST_BINS = 1024;

/** The times that a scan looks at, each with the number of observations that it stands for. */
export class Bins {
  readonly circle: Circle;
  readonly counts: Float64Array;
  /** Whether the times are 2πi/n in order, with equally many observations each. */
  readonly even: boolean;
  private readonly binOf: Int32Array;

  constructor(times: Float64Array) {
    const n = times.length;
    // Replicates share a bin. The small shift keeps rounding from splitting those on a bin's edge.
    const resolution = n > MOST_BINS ? MOST_BINS : 2 ** 29;
    const bins = new Map<number, number>();
    const [centres, counts]: number[][] = [[], []];
    this.binOf = new Int32Array(n);
    for (let i = 0; i < n; i++) {
      const key = Math.floor((times[i] / TWO_PI) * resolution + 0.01);
      const bin = bins.get(key) ?? centres.push(0) - 1;
      bins.set(key, bin);
      this.binOf[i] = bin;
      counts[bin] = (counts.at(bin) ?? 0) + 1;
      centres[bin] += (times[i] - centres[bin]) / counts[bin];
    }
    this.counts = Float64Array.from(counts);
    this.circle = Circle.of(centres);
    this.even = centres.every(
      (time, i) => counts[i] === counts[0] && Math.abs(time - (TWO_PI * i) / centres.length) < 1e-9,
    );
  }

  /** Writes each bin's sum of the series' deviations from `centre`, from `at` on. */
  pool(series: Float64Array, centre: number, out: Float64Array, at = 0): void {
    out.fill(0, at, at + this.counts.length);
    for (let i = 0; i < series.length; i++) out[at + this.binOf[i]] += series[i] - centre;
  }
}
