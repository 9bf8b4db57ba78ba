import type { TimeAxis } from '@undula/calendar';
import type { WithNotices } from '@undula/linalg-core';

/** An estimate with its interval. */
export interface EffectInterval {
  /** The central estimate. */
  readonly estimate: number;
  /** The lower end of the interval. */
  readonly lower: number;
  /** The upper end of the interval. */
  readonly upper: number;
}

/** One time from the change on. */
export interface EffectStep {
  /** The time, counted from 0. */
  readonly time: number;
  /** What happened, or null if it is missing. */
  readonly observation: number | null;
  /** What would have happened without the change. */
  readonly expected: EffectInterval;
  /** The observation less that, or null if it is missing. */
  readonly effect: EffectInterval | null;
  /** The running total of the effects. */
  readonly cumulative: EffectInterval;
}

/** A control, and what became of it. */
export interface EffectControl {
  /** Its name. */
  readonly name: string;
  /** The weight, from 0 to 1, of the models that have it, alone or in the mean of all controls. */
  readonly weight: number;
  /** Whether that weight is at least a half. */
  readonly used: boolean;
}

/** The same analysis of an earlier stretch, in which there should be no effect. */
export interface PlaceboTest {
  /** The first time of the stretch. */
  readonly from: number;
  /** Its last time. */
  readonly to: number;
  /** The total effect that was found in it. */
  readonly total: EffectInterval;
  /** The two-sided probability of so large an effect by chance. */
  readonly pValue: number;
  /** Whether the interval holds 0. */
  readonly passed: boolean;
}

/** What a change did. It is plain data, and prints as a short report. */
export interface Effect extends WithNotices {
  /** What the series is called. */
  readonly name: string;
  /** The series' calendar, if its start was given. `timeAt` uses it to turn a time into a date. */
  readonly axis?: TimeAxis;
  /** The first time that counts, from 0. */
  readonly from: number;
  /** The last time that counts. */
  readonly to: number;
  /** The values before the change, with null for a missing one. */
  readonly history: readonly (number | null)[];
  /** Each time from `from` to `to`. */
  readonly data: readonly EffectStep[];
  /** The total of the observations at those times. */
  readonly observed: number;
  /** What that total would have been without the change. */
  readonly expected: EffectInterval;
  /** The total effect, in the data's units. */
  readonly total: EffectInterval;
  /**
   * The total effect as a percentage of the expected total. The upper end is `Infinity` if that
   * total could be 0. All three are NaN, with a note, if the series has negative values or nothing was expected.
   */
  readonly percent: EffectInterval;
  /** The probability that the total effect is above 0. */
  readonly probabilityOfRise: number;
  /** The probability of the intervals. */
  readonly predCred: number;
  /** The finding in plain words. */
  readonly sentence: string;
  /** What must be true for the change to be the cause. */
  readonly assumptions: readonly string[];
  /** Each control that was given. */
  readonly controls: readonly EffectControl[];
  /** The placebo tests, starting with the earliest. */
  readonly placebos: readonly PlaceboTest[];
  /** The seed that repeats this result. */
  readonly seed: number;
  /** The short report. */
  toString(): string;
}
