import type { TimeAxis } from '@undula/calendar';
import { labelComponents } from '@undula/forecast-core';
import { allComponents, causeText } from '@undula/forecast-core/internal';
import type { Band, Components, ComponentsOptions } from '@undula/linalg-core';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Layer, observedLayer, type Panel, pointsOf } from '../figure.js';
import { choose, completeTitle } from '../layers/choose.js';
import {
  bandLayer,
  centreLayer,
  intervalEnds,
  intervalLabel,
  layerValues,
} from '../layers/predictions.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { axisOf, timeScale } from '../scales/time-scale.js';
import { effectPanels } from './effect-panels.js';
import { seasonPanel } from './season-panel.js';

/** The options of {@link plotComponents}. */
export interface PlotComponentsOptions extends TimeChartOptions {
  /** The probability of the bands. Default 0.95. */
  readonly predCred?: number;
  /** Where a fit has several series, the one to draw. Default: all. */
  readonly series?: string;
}

function buildPanels(given: Components, axis: TimeAxis | undefined, unit: string): Panel[] {
  const { time, dropped, predCred, observation, trend, seasons, effects, parts, remainder } = axis
    ? labelComponents(given, axis)
    : given;
  const scale = timeScale({ times: axis }, dropped);
  const [interval, change] = [intervalLabel(predCred), `change in ${unit}`];
  const dots = (values: Float64Array) =>
    pointsOf(time.map(scale.at), values).filter(({ y }) => !Number.isNaN(y));
  const panel = (title: string, label: string, layers: Layer[], ends: number[] = []): Panel => ({
    title,
    x: scale.axis,
    y: {
      label,
      domain: framedRange(layers.filter(({ kind }) => kind !== 'band').flatMap(layerValues), ends),
    },
    layers,
  });
  const banded = (title: string, label: string, band: Band, ...behind: Layer[]) => {
    const rows = time.map((t, i) => ({
      time: t,
      centre: band.estimate[i],
      lower: band.lower[i],
      upper: band.upper[i],
    }));
    const line = centreLayer(rows, ({ centre }) => centre, scale, BLUE);
    return panel(
      title,
      label,
      [...behind, bandLayer(rows, scale, BLUE, interval, 0.3), line],
      intervalEnds(rows),
    );
  };
  const zero: Layer = {
    kind: 'line',
    points: [time[0], given.last].map((t) => ({ x: scale.at(t), y: 0 })),
    colour: INK,
    thin: true,
  };
  const isHoliday = ({ kind }: { kind: string }) => kind === 'holiday';
  const left = dots(remainder);
  return [
    banded('trend', unit, trend, { ...observedLayer(dots(observation)), opacity: 0.2 }),
    ...seasons.map((season) => seasonPanel(season, change, interval)),
    ...effectPanels(
      'covariates',
      effects.filter((effect) => !isHoliday(effect)),
      change,
    ),
    ...effectPanels('holidays', effects.filter(isHoliday), change),
    ...effects.flatMap((effect) =>
      effect.history
        ? [banded(`effect of ${causeText(effect)}`, change, effect.history, zero)]
        : [],
    ),
    ...parts
      .filter(({ kind }) => kind === 'other')
      .map(({ name, values, lower = values, upper = values }) =>
        banded(name, change, { estimate: values, lower, upper }),
      ),
    ...(left.length > 0
      ? [panel('remainder', unit, [{ kind: 'dots', points: left, colour: INK, opacity: 0.5 }])]
      : []),
  ];
}

/**
 * Draws a series taken apart, in its own units and with bands: the trend among the values, one
 * cycle of each season, the effect of each covariate and holiday, and the remainder. Seasons and
 * effects are drawn as what they add at the present level.
 *
 * @param fit - A fit of any model that has `components`.
 * @param options - Which series to draw, the probability of the bands, and how the chart looks. An
 * automatic forecast knows its own dates; for another fit, give `times`.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { autoModel } from 'undula/forecast';
 * import { plotComponents } from 'undula/plot';
 *
 * const fit = autoModel(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
 * const svg = plotComponents(fit).toSVG();
 * ```
 */
export function plotComponents(
  fit: { readonly axis?: TimeAxis; components(options?: ComponentsOptions): Components },
  options: PlotComponentsOptions = {},
): Chart {
  checkChart('plotComponents', [fit, 'components', 'the fit of a model that forecasts'], options, [
    'times',
    'predCred',
    'series',
  ]);
  const { predCred, series, times = fit.axis, xLabel, yLabel, ...rest } = options;
  const axis = times == null ? undefined : axisOf(times);
  const all =
    series == null ? allComponents(fit, { predCred }) : [fit.components({ predCred, series })];
  const names = all.map((components) => components.series);
  const shown = all.slice(0, choose('series', undefined, names).length);
  // The labels are those of time and of the values, which not every panel has on the same axis.
  const panels = shown.flatMap((components) =>
    buildPanels(components, axis, yLabel ?? (all.length > 1 ? 'value' : components.series)).map(
      (panel) => ({
        ...panel,
        title: all.length > 1 ? `${components.series}: ${panel.title}` : panel.title,
        x:
          panel.x.ticks || panel.y.ticks ? panel.x : { ...panel.x, label: xLabel ?? panel.x.label },
      }),
    ),
  );
  return makeChart(completeTitle('Trend, seasons and effects', undefined, names), panels, rest);
}
