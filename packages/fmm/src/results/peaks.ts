import { TWO_PI, wrap } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import { type Curve, curveValues, timeOfPhase } from '../model/curve.js';

/** When each wave peaks and dips, in the unit of the fit's times, within one period from its `origin`. */
export interface Peaks {
  /** The time of each wave's peak. */
  readonly tpeakU: readonly number[];
  /** The time of each wave's trough. */
  readonly tpeakL: readonly number[];
  /** The rhythm's value at each peak, which is M plus all the waves there. */
  readonly ZU: readonly number[];
  /** The rhythm's value at each trough. */
  readonly ZL: readonly number[];
}

export function findPeaks(curve: Curve, period: number, origin = 0): Peaks {
  const [peaks, troughs] = [0, Math.PI].map((phase) =>
    curve.waves.map((wave) => timeOfPhase(wave, phase)),
  );
  const times = (angles: number[]) =>
    Object.freeze(angles.map((angle) => origin + wrap(angle * (period / TWO_PI), period)));
  const values = (angles: number[]) => Object.freeze([...curveValues(curve, Circle.of(angles))]);
  return Object.freeze({
    tpeakU: times(peaks),
    tpeakL: times(troughs),
    ZU: values(peaks),
    ZL: values(troughs),
  });
}
