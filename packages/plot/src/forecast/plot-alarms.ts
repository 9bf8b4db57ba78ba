import type { Reading } from '@undula/forecast';
import { isList } from '@undula/linalg-core/internal/checks';
import { Chart } from '../chart.js';
import { BLUE, INK, type Layer, RED } from '../figure.js';
import { bandLayer, centreLayer } from '../layers/predictions.js';
import { checkChart, makeChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';

/**
 * Draws the values that a monitor has judged, over what it expected, and marks its alarms.
 *
 * @param readings - What `observe` gave for each value.
 * @param options - The `times`, such as the monitor's `axis`, and how the chart looks.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { monitor } from 'undula/forecast';
 * import { plotAlarms } from 'undula/plot';
 *
 * const watcher = monitor(nile.flow.slice(0, 20), { step: 'year', start: '1871-01-01' });
 * const readings = Array.from(nile.flow.slice(20), (value) => watcher.observe(value));
 * const svg = plotAlarms(readings, { times: watcher.axis }).toSVG();
 * ```
 */
export function plotAlarms(readings: readonly Reading[], options: TimeChartOptions = {}): Chart {
  checkChart(
    'plotAlarms',
    [isList(readings) ? readings[0] : readings, 'expected', "a list of a monitor's readings"],
    options,
    ['times'],
  );
  const scale = timeScale(options);
  // An incident's kind is that of its last reading.
  const kinds = new Map(
    readings.flatMap(({ incident }) => (incident ? [[incident.time, incident.kind] as const] : [])),
  );
  const alarms = readings.flatMap(({ alarm, value, expected }) =>
    alarm
      ? { x: scale.at(alarm.time), y: value ?? expected, text: kinds.get(alarm.time) ?? alarm.kind }
      : [],
  );
  const values = {
    ...centreLayer(readings, ({ value }) => value ?? NaN, scale, INK, 'observed'),
    thin: true,
  };
  const layers: Layer[] = [
    bandLayer(readings, scale, BLUE, 'expected'),
    values,
    ...(alarms.length > 0
      ? [{ kind: 'marks', points: alarms, colour: RED, label: 'alarm' } as const]
      : []),
  ];
  return makeChart('Alarms', [{ x: scale.axis, y: { label: 'value' }, layers }], options);
}
