import type { Notice, Series } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { note } from '@undula/linalg-core/internal/notices';
import { listed, seasonName } from '../results/words.js';
import type { Watch } from './detector.js';
import { type MonitorOptions, readWatch } from './options.js';
import { startOutbreaks } from './outbreak-detector.js';
import { startRuns } from './runs.js';
import { startStream } from './stream-detector.js';
import { Monitor, readMoments } from './watcher.js';

/** What the history is too short to have taught. */
function checkHistory({ name, calendar, periods }: Watch, values: Float64Array): Notice[] {
  const span = values.length - values.findIndex((value) => !Number.isNaN(value));
  const unlearned = periods.filter((period) => span < 2 * period);
  if (unlearned.length === 0) return [];
  const seasons = listed(unlearned.map((period) => seasonName(calendar, period)));
  return [
    note(
      'SHORT_FOR_SEASON',
      `The history of ${name} spans less than two cycles of a season (${seasons}). If it has one, it may raise false alarms until that is learned.`,
    ),
  ];
}

/**
 * Learns what is usual from a series' history, and gives a monitor that judges each further value.
 * It raises one alarm for each spike, dip, new level, change of spread, flat line or stop.
 *
 * @param history - At least 12 values at evenly spaced times, with null or NaN for a missing one.
 * @param options - The calendar, what to watch for, and the sensitivity.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { monitor } from 'undula/forecast';
 *
 * const watcher = monitor(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
 * const { expected, alarm } = watcher.observe(300);
 * console.log(expected, alarm?.message);
 * ```
 */
export function monitor(history: Series, options: MonitorOptions = {}): Monitor {
  const { watch, values } = readWatch(history, options);
  const momentAt = readMoments(watch);
  const detector =
    watch.watchFor === 'outbreaks'
      ? startOutbreaks(values, watch)
      : startStream(
          values,
          watch,
          range(values.length).map((time) => momentAt(time)),
        );
  const watcher = new Monitor({
    watch,
    detector,
    runs: startRuns(),
    notices: checkHistory(watch, values),
    length: 0,
    open: null,
    closed: [],
  });
  for (const value of values) watcher.observe(value);
  return watcher;
}
