import { formatNumber } from '@undula/linalg-core/internal/results';
import { type Layer, observedLayer } from '../figure.js';
import type { TimeScale } from '../scales/time-scale.js';

export interface BandRow {
  readonly time: number;
  readonly lower: number;
  readonly upper: number;
}

export const intervalLabel = (predCred: number) => `${formatNumber(100 * predCred)}% interval`;

export function bandLayer(
  rows: readonly BandRow[],
  { at }: TimeScale,
  colour: string,
  label?: string,
  opacity = 0.22,
): Layer {
  return {
    kind: 'band',
    points: rows.map(({ time, lower, upper }) => ({ x: at(time), y: lower, to: upper })),
    colour,
    label,
    opacity,
  };
}

/** A line through one number of each row. A lone row becomes a dot. */
export function centreLayer<Row extends { time: number }>(
  rows: readonly Row[],
  value: (row: Row) => number,
  { at }: TimeScale,
  colour: string,
  label?: string,
): Layer {
  return {
    kind: rows.length === 1 ? 'marks' : 'line',
    points: rows.map((row) => ({ x: at(row.time), y: value(row) })),
    colour,
    label,
  };
}

export function observations(
  rows: readonly { time: number; observation: number | null }[],
  { at }: TimeScale,
): Layer {
  return observedLayer(
    rows.flatMap(({ time, observation }) =>
      observation === null ? [] : [{ x: at(time), y: observation }],
    ),
  );
}

export const intervalEnds = (rows: readonly BandRow[]): number[] =>
  rows.flatMap(({ lower, upper }) => [lower, upper]);

export const layerValues = ({ points }: Layer): number[] => points.map(({ y }) => y);
