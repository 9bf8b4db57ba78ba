import type { Incident } from '@undula/forecast';
import { counted, printable } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { chartAxes, labelTime } from '../input/context.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import { tablePart } from '../output/part.js';
import type { Result } from '../output/result.js';
import type { Reading } from '@undula/forecast';
import { describeAlarm, type Watched } from './watched.js';

/** Charts are drawn for this many series, those with the latest alarms first. */
const MOST_DRAWN = 20;

/** A series, with what its monitor made of its values in this run. */
export interface Judged extends Watched {
  readonly readings: readonly Reading[];
  readonly notices: readonly DatedNotice[];
}

/** The incidents that were opened by some readings, each as it stood at its last. */
function listIncidents(readings: readonly Reading[]): Incident[] {
  const byTime = new Map<number, Incident>();
  for (const { alarm, incident } of readings) {
    if (alarm) byTime.set(alarm.time, alarm);
    if (incident && byTime.has(incident.time)) byTime.set(incident.time, incident);
  }
  return [...byTime.values()];
}

export function describeAlarms(all: readonly Judged[], isLater: boolean): Result {
  const series = all.map((one) => ({
    ...one,
    incidents: listIncidents(one.readings),
    open: one.readings.at(-1)?.incident,
  }));
  const rows = series.flatMap((one) =>
    one.incidents.map((incident) => describeAlarm(one, incident)),
  );
  const count = sum(series.map(({ readings }) => readings.length));
  const [
    {
      context,
      readings: [first],
    },
  ] = series;
  const since =
    series.length === 1 && count > 0
      ? `, from ${labelTime(context, first.time)} on`
      : series.length > 1
        ? ` of ${series.length} series`
        : '';
  const headline = `${rows.length > 0 ? counted(rows.length, 'alarm') : 'No alarm'} in ${counted(count, isLater ? 'new value' : 'value')}${since}.${isLater ? '' : ' The values before were only learned from.'}`;
  const lines = series.flatMap(({ incidents, open }) => [
    ...incidents.map(({ message, time }) =>
      time === open?.time ? `${message} It is still going on.` : message,
    ),
    ...(open && !incidents.some(({ time }) => time === open.time)
      ? [`Still going on: ${open.message}`]
      : []),
  ]);
  return {
    text: [headline, ...lines].map(printable).join('\n'),
    json: {
      values: count,
      alarms: rows,
      open: series.flatMap((one) => (one.open ? [describeAlarm(one, one.open)] : [])),
    },
    rows,
    *parts(plot) {
      const latest = (one: (typeof series)[number]) => one.incidents.at(-1)?.time ?? -1;
      const drawn = series
        .filter(({ readings }) => readings.length > 0)
        .sort((a, b) => latest(b) - latest(a));
      const panels = drawn.slice(0, MOST_DRAWN).map(({ group, context, readings }) => ({
        ...plot.plotAlarms(readings, chartAxes(context)).figure.panels[0],
        title: series.length > 1 ? group : undefined,
      }));
      const cut =
        drawn.length > MOST_DRAWN
          ? [`The ${MOST_DRAWN} series with the latest alarms have charts.`]
          : [];
      yield { sentences: [headline, ...cut], figures: [{ title: 'Alarms', panels }] };
      if (rows.length > 0)
        yield tablePart(
          'Alarms',
          rows.map((row) =>
            Object.fromEntries(Object.entries(row).filter(([name]) => name !== 'message')),
          ),
        );
    },
  };
}
