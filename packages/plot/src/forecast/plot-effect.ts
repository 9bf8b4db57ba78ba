import type { Effect, EffectInterval, EffectStep } from '@undula/forecast';
import { checkInteger } from '@undula/linalg-core/internal/checks';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Layer, type Panel } from '../figure.js';
import { bandLayer, centreLayer, intervalLabel } from '../layers/predictions.js';
import { checkChart, makeChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';

/** The options of {@link plotEffect}. The times are the effect's own, if it has them and no others are given. */
export interface PlotEffectOptions extends TimeChartOptions {
  /** How many times to show before the change. Default: 30, or 3 for each time after it if that is more. */
  readonly history?: number;
}

const GAP = { estimate: NaN, lower: NaN, upper: NaN };
const GUIDE = { colour: INK, dashed: true, thin: true, opacity: 0.5 };

/**
 * Draws what a change did, in three panels: the observed values against the expected ones, their
 * difference, and its running total. A dashed line marks the change.
 *
 * @param effect - The result of `estimateEffect`.
 * @param options - How much of the past to show, and how the chart looks.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { estimateEffect } from 'undula/forecast';
 * import { plotEffect } from 'undula/plot';
 *
 * const svg = plotEffect(estimateEffect(nile.flow, { from: 28, to: 45, seed: 1 })).toSVG();
 * ```
 */
export function plotEffect(effect: Effect, options: PlotEffectOptions = {}): Chart {
  checkChart('plotEffect', [effect, 'placebos', 'the result of estimateEffect'], options, [
    'history',
    'times',
  ]);
  const { name, from, to, data, history, predCred } = effect;
  const scale = timeScale({ times: options.times ?? effect.axis });
  const shown = checkInteger('history', options.history ?? Math.max(30, 3 * data.length), 0);
  const first = Math.max(0, from - shown);
  const domain = [scale.at(Math.min(first, from - 1)), scale.at(to + 0.5)] as const;
  const values = [...history, ...data.map(({ observation }) => observation)]
    .map((value, time) => ({ time, value: value ?? NaN }))
    .slice(first);
  const change: Layer = { kind: 'rules', points: [{ x: scale.at(from - 0.5), y: 0 }], ...GUIDE };
  const zero: Layer = { kind: 'line', points: domain.map((x) => ({ x, y: 0 })), ...GUIDE };

  function drawEstimates(pick: (step: EffectStep) => EffectInterval | null, label?: string) {
    const rows = data.map((step) => ({ time: step.time, ...(pick(step) ?? GAP) }));
    // A band through one time would have no width.
    const band =
      rows.length > 1 ? rows : [-0.3, 0.3].map((side) => ({ ...rows[0], time: from + side }));
    return [
      bandLayer(band, scale, BLUE, label && intervalLabel(predCred)),
      centreLayer(rows, ({ estimate }) => estimate, scale, BLUE, label),
    ];
  }
  const makePanel = (title: string, label: string, layers: Layer[]): Panel => ({
    title,
    x: { ...scale.axis, domain },
    y: { label },
    layers: [...layers, change],
  });

  const panels = [
    makePanel('Observed and expected', name, [
      ...drawEstimates(({ expected }) => expected, 'expected without the change'),
      centreLayer(values, ({ value }) => value, scale, INK, 'observed'),
    ]),
    makePanel('Their difference', 'effect', [...drawEstimates((step) => step.effect), zero]),
    makePanel('Its running total', 'total effect', [
      ...drawEstimates(({ cumulative }) => cumulative),
      zero,
    ]),
  ];
  return makeChart(`The effect of the change on ${name}`, panels, options);
}
