import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import { bandPower, BANDS } from './band-power.js';
import type { Tachogram } from './tachogram.js';

/**
 * Heart rate variability, as the Task Force of 1996 defines it. An NN interval runs from one normal
 * beat to the next. Times are in seconds, and powers in seconds squared. A measure is undefined
 * where there are too few intervals for it.
 */
export interface VariabilityMeasures {
  /** The number of NN intervals. */
  readonly count: number;
  /** The share of the beats, or of a list's intervals, that were left out, from 0 to 1. */
  readonly leftOut: number;
  /** The mean of the NN intervals. */
  readonly meanNN?: number;
  /** Their standard deviation. */
  readonly SDNN?: number;
  /** The root mean square of the changes between NN intervals that share a beat. */
  readonly RMSSD?: number;
  /** The changes of more than 50 ms, as a percentage of the NN intervals. */
  readonly pNN50?: number;
  /** The standard deviation of the Poincaré plot across its diagonal. */
  readonly SD1?: number;
  /** Its standard deviation along the diagonal. */
  readonly SD2?: number;
  /** The power from 0.04 to 0.15 Hz. It needs two minutes. */
  readonly LF?: number;
  /** The power from 0.15 to 0.4 Hz. It needs one minute. */
  readonly HF?: number;
  /** LF divided by HF. */
  readonly LFHF?: number;
}

/** A change of exactly 50 ms does not count, however it is rounded. */
const FIFTY_MS = 0.05 + 1e-9;
/** A power below that of a microsecond's swing is rounding error. */
const NO_POWER = 1e-12;

const ifKnown = (value: number) => (Number.isFinite(value) ? value : undefined);
const deviation = (values: Float64Array) => (values.length > 1 ? Math.sqrt(variance(values)) : NaN);

/** The changes between NN intervals that share a beat. */
export const listChanges = (NN: Float64Array): Float64Array =>
  observed(NN.slice(1).map((next, k) => next - NN[k]));

export function measure(tachogram: Tachogram, isLeftOut: ArrayLike<number>): VariabilityMeasures {
  const { NN } = tachogram;
  const [normal, changes] = [observed(NN), listChanges(NN)];
  const sums = observed(NN.slice(1).map((next, k) => next + NN[k]));
  const large = changes.filter((change) => Math.abs(change) > FIFTY_MS).length / changes.length;
  const [LF, HF] = [BANDS.LF, BANDS.HF].map((band) => bandPower(tachogram, band));
  return {
    count: normal.length,
    leftOut: mean(isLeftOut) || 0,
    meanNN: ifKnown(mean(normal)),
    SDNN: ifKnown(deviation(normal)),
    RMSSD: ifKnown(Math.sqrt(mean(changes.map((change) => change * change)))),
    // An unbroken record has one change fewer than intervals. Those lost at breaks must not count as small.
    pNN50: ifKnown((100 * large * (normal.length - 1)) / normal.length),
    SD1: ifKnown(deviation(changes) / Math.SQRT2),
    SD2: ifKnown(deviation(sums) / Math.SQRT2),
    LF: ifKnown(LF),
    HF: ifKnown(HF),
    LFHF: HF > NO_POWER ? ifKnown(LF / HF) : undefined,
  };
}
