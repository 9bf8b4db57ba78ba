import { range } from '@undula/linalg-core/internal/arrays';
import { mean, observed, sum } from '@undula/linalg-core/internal/statistics';
import { resample } from './resample.js';
import { cutTachogram, type Tachogram } from './tachogram.js';

/** The Task Force's bands in hertz, and the seconds that each needs. */
export const BANDS = {
  LF: { low: 0.04, high: 0.15, seconds: 120 },
  HF: { low: 0.15, high: 0.4, seconds: 60 },
} as const;
type Band = (typeof BANDS)[keyof typeof BANDS];

/** The Task Force's standard length in seconds, over which the rhythm is taken to be steady. */
export const STANDARD = 300;
/** The intervals of a record span a little less than it does. This share of a length will do. */
export const NEARLY = 0.95;
/** A spectrum needs normal intervals for this share of its time. With fewer, too much is invented. */
export const LEAST_COVER = 0.8;
const RATE = 4;

/** Takes the least-squares line from the values, in place. */
function removeTrend(values: Float64Array): void {
  const { length } = values;
  const [level, middle] = [mean(values), (length - 1) / 2];
  const slope = (12 * sum(values.map((y, i) => (i - middle) * y))) / (length ** 3 - length);
  for (let i = 0; i < length; i++) values[i] -= level + slope * (i - middle);
}

/** |Σ y(k) exp(−2πi f k)|², by Goertzel's recurrence. */
function squaredTransform(values: Float64Array, cyclesPerSample: number): number {
  const c = 2 * Math.cos(2 * Math.PI * cyclesPerSample);
  let last = 0;
  let older = 0;
  for (let k = 0; k < values.length; k++) {
    const next = values[k] + c * last - older;
    older = last;
    last = next;
  }
  return last * last + older * older - c * last * older;
}

/** The band's integral of one periodogram under Hann's window, or NaN if there are too few intervals. */
function segmentPower({ times, NN }: Tachogram, { low, high, seconds }: Band): number {
  const x = times.filter((_, k) => !Number.isNaN(NN[k]));
  const y = observed(NN);
  const span = x[x.length - 1] - x[0] + y[0];
  if (!(x.length > 2 && span >= NEARLY * seconds && sum(y) >= LEAST_COVER * span)) return NaN;
  const values = resample(x, y, RATE);
  removeTrend(values);
  const taper = values.map((_, k) => Math.sin((Math.PI * (k + 0.5)) / values.length) ** 2);
  for (let k = 0; k < values.length; k++) values[k] *= taper[k];

  // A bridge over more than half a cycle has none of the band's power, so its time does not count.
  for (let i = 1; i < x.length; i++) {
    const [from, to] = [x[i - 1] + y[i - 1] / 2, x[i] - y[i] / 2].map((time) =>
      Math.round((time - x[0]) * RATE),
    );
    if (x[i] - x[i - 1] > Math.max(1.5 * y[i], 1 / (low + high))) taper.fill(0, from, to);
  }
  const count = Math.ceil(((high - low) * values.length) / RATE);
  const step = (high - low) / count;
  const total = sum(
    range(count).map((j) => squaredTransform(values, (low + (j + 0.5) * step) / RATE)),
  );
  return (2 * total * step) / (RATE * sum(taper.map((weight) => weight * weight)));
}

/** The variance of the normal intervals that lies in a band. Beyond five minutes it is Welch's mean over half-overlapping segments. */
export function bandPower(tachogram: Tachogram, band: Band): number {
  const { times } = tachogram;
  const spare = times[times.length - 1] - times[0] - STANDARD;
  if (!(spare > 0.1 * STANDARD)) return segmentPower(tachogram, band);
  const steps = Math.ceil((2 * spare) / STANDARD);
  const powers = Float64Array.from(range(steps + 1), (k) => {
    const from = times[0] + (k * spare) / steps;
    return segmentPower(cutTachogram(tachogram, from, from + STANDARD), band);
  });
  return mean(observed(powers));
}
