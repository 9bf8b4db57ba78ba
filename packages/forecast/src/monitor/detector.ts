import { DAY } from '@undula/calendar/internal';
import type { ClockChange } from '@undula/linalg-core';
import type { Calendar } from '../inputs/calendar.js';

/** What is known of a time before its value. */
export interface Moment {
  readonly time: number;
  /** The steps of the local clock since time 0. */
  readonly clock: number;
  readonly isHoliday: boolean;
  /** Whether an incident is going on, whose values must not pass for usual. */
  readonly isInIncident: boolean;
}

/** What a value was expected to be. */
export interface Expectation {
  readonly expected: number;
  readonly lower: number;
  readonly upper: number;
}

/** What is wrong: `stopped` is for values that are missing or 0, and `spread` for a change in their noise. */
export type AlarmKind = 'spike' | 'dip' | 'level' | 'spread' | 'flat' | 'stopped' | 'outbreak';

/** What a detector makes of a value. */
export interface Verdict extends Expectation {
  /** Set if the value is enough for an alarm. */
  readonly kind?: AlarmKind;
  /** Whether it is enough to keep an incident going. */
  readonly isOdd: boolean;
  /** The cases beyond those expected in the value before, if that is part of the alarm. */
  readonly earlierExcess?: number;
}

/** What a monitor was asked for, checked, as plain data. */
export interface Watch {
  readonly name: string;
  readonly calendar: Calendar;
  readonly periods: readonly number[];
  readonly clockChanges: readonly ClockChange[];
  /** Their days, counted from 1970. */
  readonly holidays: readonly number[];
  readonly watchFor: 'anything' | 'outbreaks';
  readonly falseAlarmEvery: number;
  readonly predCred: number;
}

export const isWithinDay = ({ axis }: Calendar): boolean =>
  axis?.unit === 'millisecond' && axis.step < DAY;

/** Judges one value after another, and learns from each. All that it knows is in `state`. */
export interface Detector {
  readonly state: object;
  observe(value: number, moment: Moment): Verdict;
}
