import { MONTHS, WEEKDAYS } from '@undula/calendar/internal';
import type { SeasonCycle } from '@undula/linalg-core';
import { type Axis, BLUE, type Layer, type Panel } from '../figure.js';
import { bandLayer, centreLayer, intervalEnds } from '../layers/predictions.js';
import { framedRange } from '../scales/framed-range.js';

/** Up to this many steps, each is marked. */
const FEW = 12;
const DAYS_AND_MONTHS = new RegExp([...WEEKDAYS, ...MONTHS].join('|'));

/** A tick where each weekday or month begins, or else at every step. */
function ticksOf({ cycle }: SeasonCycle): Axis['ticks'] {
  const names = cycle.map(
    ({ label }) => DAYS_AND_MONTHS.exec(label)?.[0].slice(0, 3) ?? label.replace(/^step /, ''),
  );
  return names.flatMap((label, at) => (label === names[at - 1] ? [] : [{ at, label }]));
}

/** One cycle, as what each of its steps adds at the present level. */
export function seasonPanel(season: SeasonCycle, unit: string, interval: string): Panel {
  const rows = season.cycle.map(({ amount }, time) => ({ time, ...amount }));
  const counted = season.cycle.at(0)?.label.startsWith('step');
  const scale = {
    axis: { label: counted ? 'step of the cycle' : '', ticks: ticksOf(season) },
    at: (time: number) => time,
  };
  const line = centreLayer(rows, ({ estimate }) => estimate, scale, BLUE);
  const dots: Layer[] = rows.length <= FEW ? [{ ...line, kind: 'dots', opacity: 1 }] : [];
  return {
    title: `season: ${season.name}`,
    x: scale.axis,
    y: {
      label: unit,
      domain: framedRange([0, ...rows.map(({ estimate }) => estimate)], intervalEnds(rows), 3),
    },
    layers: [bandLayer(rows, scale, BLUE, interval), line, ...dots],
  };
}
