import type { Saved } from '@undula/linalg-core';
import { checkInteger, describe, failure } from '@undula/linalg-core/internal/checks';
import { newContext } from '../input/context.js';
import { inTimeOrder } from '../input/in-time-order.js';
import { readNumbers } from '../input/series.js';
import { Source } from '../input/source.js';
import type { Row } from '../output/part.js';
import {
  describeAlarm,
  type MonitorFlags,
  saveWatched,
  startWatching,
  type Watched,
  type WatchedTable,
} from './watched.js';

/** By default a series that begins in a stream is only learned from for this many values. */
const HISTORY = 100;

/** One value of a stream. */
export interface Arrival {
  readonly series: string;
  readonly time?: string | number;
  readonly value: number | null;
}

/** Watches values as they come, with a monitor for each series. */
export class Follower {
  private readonly watched: Map<string, Watched>;
  private readonly waiting = new Map<string, Arrival[]>();

  constructor(
    private readonly saved: WatchedTable | undefined,
    private readonly flags: MonitorFlags,
  ) {
    this.watched = new Map(saved?.all.map((one) => [one.group, one]));
    checkInteger('history', flags.history ?? HISTORY, 12);
  }

  /** The series of a line that names none: the only one that was saved. */
  get onlySeries(): string {
    return this.saved?.all.length === 1 ? this.saved.all[0].group : 'value';
  }

  /** The series that are still being learned, and so would be lost by a save. */
  get learning(): string[] {
    return [...this.waiting.keys()];
  }

  /** Judges a value, and gives the alarm that it raises, if any. */
  async take(arrival: Arrival): Promise<Row | undefined> {
    const { series, time, value } = arrival;
    const watched = this.watched.get(series);
    if (watched) {
      const { alarm } = watched.watcher.observe(value, watched.watcher.axis ? time : undefined);
      return alarm && describeAlarm(watched, alarm);
    }
    const history = this.waiting.get(series) ?? [];
    if (time !== undefined && history.some((earlier) => earlier.time === time))
      throw failure('INVALID_DATA', `The time ${describe(time)} repeats an earlier one.`);
    this.waiting.set(series, history);
    if (history.push(arrival) < (this.flags.history ?? HISTORY)) return undefined;
    this.waiting.delete(series);
    await this.start(series, history);
    return undefined;
  }

  save(): Saved | undefined {
    return this.watched.size > 0
      ? saveWatched({ roles: this.saved?.roles ?? null, all: [...this.watched.values()] })
      : undefined;
  }

  private async start(group: string, history: readonly Arrival[]): Promise<void> {
    const { step, timeZone } = this.flags;
    const isTimed = history.some(({ time }) => time !== undefined);
    const source = new Source({
      time: history.map(({ time }) => time ?? null),
      value: history.map(({ value }) => value),
    });
    const flags = isTimed ? { time: 'time', step, timeZone } : {};
    const ordered = inTimeOrder(source, flags, ['value'], []);
    const watcher = await startWatching(
      group,
      readNumbers(ordered.source, 'value'),
      ordered.axis,
      this.flags,
    );
    this.watched.set(group, {
      group,
      watcher,
      context: newContext(ordered, flags, ['value'], ['value']),
    });
  }
}
