import { TWO_PI } from '../model/angles.js';
import { Circle } from '../model/circle.js';

/** A scan only picks starting points, so a longer series is pooled into this many phases. */
const MOST_BINS = 1024;

/** The times that a scan looks at, each with the number of observations that it stands for. */
export class Bins {
  readonly circle: Circle;
  readonly counts: Float64Array;
  /** Whether the times are 2πi/n in order, one observation each. */
  readonly even: boolean;
  private readonly binOf: Int32Array;

  constructor(times: Float64Array) {
    const n = times.length;
    const pooled = n > MOST_BINS;
    this.binOf = new Int32Array(n);
    this.counts = new Float64Array(Math.min(n, MOST_BINS));
    const centres = new Float64Array(this.counts.length);
    for (let i = 0; i < n; i++) {
      // The small shift keeps rounding from splitting replicates that lie on a bin's edge.
      const bin = pooled
        ? Math.min(MOST_BINS - 1, Math.floor((times[i] / TWO_PI) * MOST_BINS + 1e-6))
        : i;
      this.binOf[i] = bin;
      centres[bin] += (times[i] - centres[bin]) / ++this.counts[bin];
    }
    this.circle = Circle.of(centres);
    this.even = !pooled && times.every((time, i) => Math.abs(time - (TWO_PI * i) / n) < 1e-9);
  }

  /** Writes each bin's sum of the series' deviations from `centre`, from `at` on. */
  pool(series: Float64Array, centre: number, out: Float64Array, at = 0): void {
    out.fill(0, at, at + this.counts.length);
    for (let i = 0; i < series.length; i++) out[at + this.binOf[i]] += series[i] - centre;
  }
}
