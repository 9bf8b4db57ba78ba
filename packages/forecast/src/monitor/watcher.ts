import { timeAt, type TimeAxis } from '@undula/calendar';
import { clockTime, DAY, findIndices, positionAt } from '@undula/calendar/internal';
import type { Notice, Saved, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkNumber, describe, failure } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { load, save } from '@undula/linalg-core/internal/saving';
import {
  type Detector,
  type Expectation,
  isWithinDay,
  type Moment,
  type Watch,
} from './detector.js';
import { describeIncident, followIncident, type Incident, type OpenIncident } from './incidents.js';
import { OutbreakDetector, type OutbreakState } from './outbreak-detector.js';
import { judgeRuns, type Runs } from './runs.js';
import { StreamDetector, type StreamState } from './stream-detector.js';

export const MONITOR_FORMAT = 'undula/monitor';

/** A monitor keeps so many of its latest incidents. */
const MOST_INCIDENTS = 100;

/** A time that lies further ahead is more likely a slip than the end of a gap. */
const LONGEST_GAP = 1_000_000;

/** What a monitor makes of one value. */
export interface Reading extends Expectation {
  /** The time, counted from 0 at the first value of the history. */
  readonly time: number;
  /** The value, or null if it is missing. */
  readonly value: number | null;
  /** The incident that this value, or a gap before it, has opened. Each incident is an alarm only once. */
  readonly alarm: Incident | undefined;
  /** The incident that is going on, as it now stands. */
  readonly incident: Incident | undefined;
}

/** All that a monitor holds, as plain data. */
export interface MonitorState {
  readonly watch: Watch;
  readonly detector: object;
  readonly runs: Runs;
  readonly notices: readonly Notice[];
  length: number;
  open: OpenIncident | null;
  readonly closed: OpenIncident[];
}

/** Tells what is known of each time. */
export function readMoments({
  calendar: { axis },
  clockChanges,
  holidays,
}: Watch): (time: number, isInIncident?: boolean) => Moment {
  const days = new Set(holidays);
  const dayAt = (time: number) => Math.floor(positionAt(axis as TimeAxis, time) / DAY);
  const isLong = axis?.unit !== 'millisecond' || axis.step > DAY;
  const hasHoliday = (time: number) =>
    range(isLong ? dayAt(time + 1) - dayAt(time) : 1, dayAt(time)).some((day) => days.has(day));
  return (time, isInIncident = false) => ({
    time,
    clock: clockTime(clockChanges, time),
    isHoliday: days.size > 0 && hasHoliday(time),
    isInIncident,
  });
}

/** Watches one series, a value at a time. Unlike a fit, it changes with each. */
export class Monitor implements WithNotices {
  readonly #state: MonitorState;
  readonly #detector: Detector;
  readonly #momentAt: ReturnType<typeof readMoments>;

  /** @hidden */
  constructor(state: MonitorState) {
    const { watch, detector } = (this.#state = state);
    this.#detector =
      watch.watchFor === 'outbreaks'
        ? new OutbreakDetector(detector as OutbreakState, watch)
        : new StreamDetector(detector as StreamState, watch);
    this.#momentAt = readMoments(watch);
  }

  /** What the series is called. */
  get name(): string {
    return this.#state.watch.name;
  }

  /** The number of times so far, with those of the history. */
  get length(): number {
    return this.#state.length;
  }

  /** The series' calendar, if its start was given. */
  get axis(): TimeAxis | undefined {
    const { axis, placed } = this.#state.watch.calendar;
    return placed && axis ? { ...axis } : undefined;
  }

  /** The latest incidents, up to 100, the oldest first. Those of the history are among them. */
  get incidents(): readonly Incident[] {
    const { closed, open, watch } = this.#state;
    return [...closed, ...(open ? [open] : [])].map((incident) =>
      describeIncident(incident, watch),
    );
  }

  /** The reasons to doubt its first alarms. */
  get notices(): readonly Notice[] {
    return withNotices(this.#state.notices).notices;
  }

  /** The messages of the notices that are warnings. */
  get warnings(): readonly string[] {
    return withNotices(this.#state.notices).warnings;
  }

  /**
   * Judges the next value, and learns from it. A value that is refused changes nothing.
   *
   * @param value - The value, or null or NaN if it is missing.
   * @param time - Its time. Any steps before it are missing, and a time that has passed is refused. Default: the next step.
   */
  observe(value: number | null, time?: string | number | Date): Reading {
    const { watch } = this.#state;
    const isMissing = value === null || Number.isNaN(value);
    const rule =
      watch.watchFor === 'outbreaks'
        ? { integer: true, min: 0, max: 1e15 }
        : { min: -1e100, max: 1e100 };
    const number = isMissing ? NaN : checkNumber('value', value, rule);
    let alarm: Incident | undefined;
    for (let gap = time === undefined ? 0 : this.#countSkipped(time); gap > 0; gap--) {
      const reading = this.#step(NaN);
      alarm ??= reading.alarm;
    }
    const reading = this.#step(number);
    return Object.freeze({ ...reading, alarm: reading.alarm ?? alarm });
  }

  /** What `JSON.stringify` saves, and {@link monitorFromJSON} opens. */
  toJSON(): Saved<'undula/monitor'> {
    return save(MONITOR_FORMAT, this.#state);
  }

  #countSkipped(time: string | number | Date): number {
    const { axis, length } = this;
    if (!axis)
      throw failure(
        'INVALID_ARGUMENT',
        'A value can have a time only if the monitor was given its start.',
        { option: 'start' },
      );
    const skipped = findIndices({ time: [time] }, ['time'], axis)[0] - length;
    if (skipped >= 0 && skipped <= LONGEST_GAP) return skipped;
    const what =
      skipped === -1
        ? 'repeats'
        : skipped < 0
          ? 'is earlier than'
          : `is over ${LONGEST_GAP} steps after`;
    throw failure(
      'INVALID_DATA',
      `The time ${describe(time)} ${what} the last one, ${timeAt(axis, length - 1)}.`,
    );
  }

  #step(value: number): Reading {
    const state = this.#state;
    const { watch, open: before, closed } = state;
    const time = state.length++;
    const hold = isWithinDay(watch.calendar) ? 30 : 10;
    const moment = this.#momentAt(
      time,
      before !== null && time - before.time < hold && time - before.end < 3,
    );
    const verdict = this.#detector.observe(value, moment);
    const run = moment.isHoliday ? undefined : judgeRuns(state.runs, value);
    const kind =
      (watch.watchFor === 'anything' || Number.isNaN(value) ? run : undefined) ?? verdict.kind;
    const open = (state.open = followIncident(before, time, value, { ...verdict, kind }, watch));
    if (before && before.time !== open?.time && closed.push(before) >= MOST_INCIDENTS)
      closed.shift();
    const incident = open ? describeIncident(open, watch) : undefined;
    const { expected, lower, upper } = verdict;
    return {
      time,
      value: Number.isNaN(value) ? null : value,
      expected,
      lower,
      upper,
      alarm: open?.time === time ? incident : undefined,
      incident,
    };
  }
}

/**
 * Opens a monitor that was saved with `toJSON` or `JSON.stringify`. It goes on exactly as the saved one would have.
 *
 * @param json - The saved monitor, as text or already parsed.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { monitor, monitorFromJSON } from 'undula/forecast';
 *
 * const text = JSON.stringify(monitor(nile.flow));
 * console.log(monitorFromJSON(text).observe(2000).alarm?.message);
 * ```
 */
export function monitorFromJSON(json: string | Saved): Monitor {
  return load(json, { [MONITOR_FORMAT]: (state: MonitorState) => new Monitor(state) });
}
