import { Circle, curveValues } from '@undula/fmm/internal';
import type { BeatKind } from '../kinds/kind.js';
import { RATE } from '../signal/rate.js';
import { measureIntervals } from '../stretches/intervals.js';
import type { ECGRecord } from '../stretches/join.js';
import type { FittedMedian } from '../stretches/median-beat.js';
import type { BeatFlag } from '../stretches/read-stretch.js';
import type { FittedBeat, LeadWave } from '../waves/fit-waves.js';
import { type ByWave, locateComplex, mapWaves, buildWaves } from '../waves/marks.js';

/** One wave of one beat. Times are in seconds; `A`, `beta` and `height` are the first lead's. */
export interface ECGWave extends LeadWave {
  /** When it begins. */
  readonly onset: number;
  /** When it is furthest from the baseline. */
  readonly peak: number;
  /** When it ends. */
  readonly offset: number;
  /**
   * The FMM wave's location α, as an angle from the beat's `start` to its `end`. The wave is
   * steepest at α + π.
   */
  readonly alpha: number;
  /** The FMM wave's width. */
  readonly omega: number;
  /** The wave in each lead. */
  readonly leads: readonly LeadWave[];
}

/** A beat's intervals in seconds. One that needs an absent wave is undefined. */
export interface Intervals {
  /**
   * The time from the previous R's peak to this one's. It is undefined for the first beat, and
   * after an unread span.
   */
  readonly RR?: number;
  /** The time from the onset of P to the onset of the QRS complex. */
  readonly PR?: number;
  /** The time from the onset of the QRS complex to its offset. */
  readonly QRS: number;
  /** The time from the onset of the QRS complex to the offset of T. */
  readonly QT?: number;
  /** QT corrected for the heart rate by Fridericia's rule: QT / ∛RR. */
  readonly QTc?: number;
}

/** A beat as a sum of named FMM waves. */
export interface BeatModel {
  /**
   * The time in seconds at which the beat's cycle starts. The FMM waves count it as the angle 0.
   */
  readonly start: number;
  /** The time at which the cycle ends, which is the angle 2π. */
  readonly end: number;
  /**
   * The waves that were found. R is the main deflection of the QRS complex, whether it points up or
   * down. Q and S are the deflections of the other sign before and after it.
   */
  readonly waves: ByWave<ECGWave>;
  /** Its intervals. */
  readonly intervals: Intervals;
  /** The model's intercept in each lead. */
  readonly M: readonly number[];
  /**
   * The share of the cleaned signal's variance that the waves explain. With several leads, it is
   * the median over them.
   */
  readonly R2: number;
}

/** One beat of a recording. Its times count from the recording's start. */
export interface Beat extends BeatModel {
  /** Where it arose, as far as its timing and shape tell. */
  readonly kind: BeatKind;
  /** Why it should not be trusted. For a sound beat, it is empty. */
  readonly flags: readonly BeatFlag[];
}

/** The median of the beats of the usual shape. Its times count from R's peak. */
export interface MedianBeat extends BeatModel {
  /** The times of `values` and `fitted`. */
  readonly times: Float64Array;
  /** The median beat in each lead. */
  readonly values: readonly Float64Array[];
  /** The sum of the waves in each lead. */
  readonly fitted: readonly Float64Array[];
}

function buildModel({ start, end, waves, M, R2 }: FittedBeat, RR?: number): BeatModel {
  const [onset, offset] = locateComplex(waves);
  const QT = waves.T && waves.T.offset - onset;
  return {
    start,
    end,
    waves: mapWaves(waves, ({ onset, peak, offset, alpha, omega, leads }) => {
      // Spreading would take several times the memory, and a day has half a million waves.
      const [{ A, beta, height }] = leads;
      return { onset, peak, offset, alpha, omega, leads, A, beta, height };
    }),
    intervals: {
      RR,
      PR: waves.P && onset - waves.P.onset,
      QRS: offset - onset,
      QT,
      QTc: QT && RR && QT / Math.cbrt(RR),
    },
    M,
    R2,
  };
}

export function buildBeats({ beats, unread }: ECGRecord): Beat[] {
  const intervals = measureIntervals(beats, unread);
  return beats.map((beat, k) => ({
    ...buildModel(beat, intervals[k]),
    kind: beat.kind,
    flags: beat.flags,
  }));
}

export function buildMedianBeat(median: FittedMedian, RR?: number): MedianBeat {
  const { start, values, M } = median;
  const circle = Circle.of(values[0].map((_, i, { length }) => (2 * Math.PI * i) / length));
  const waves = buildWaves(median.waves).map(([, wave]) => wave);
  return {
    ...buildModel(median, RR),
    times: values[0].map((_, i) => start + i / RATE),
    values: values.map((lead) => lead.slice()),
    fitted: values.map((_, c) =>
      curveValues({ M: M[c], waves: waves.map((wave) => ({ ...wave, ...wave.leads[c] })) }, circle),
    ),
  };
}
