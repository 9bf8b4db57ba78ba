import type { DGLMFit } from '@undula/kdglm';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Layer } from '../figure.js';
import { choose, completeTitle } from '../layers/choose.js';
import { bandLayer, centreLayer, intervalEnds, intervalLabel } from '../layers/predictions.js';
import { checkChart, makeChart, type TimeChartOptions } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';
import { mean } from '@undula/linalg-core/internal/statistics';
import { DGLM_FIT } from './past-predictions.js';

/** The options of {@link plotRegions}. */
export interface PlotRegionsOptions extends TimeChartOptions {
  /** The regions to draw. Default: the first 30, from the highest present level down. */
  readonly names?: string | readonly string[];
  /** The probability of the bands. Default 0.95. */
  readonly predCred?: number;
}

/**
 * Draws the level of each region over time, without its offset and with a band. All panels have
 * one scale, and show the mean of the regions.
 *
 * @param fit - A fit with a series for each region.
 * @param options - Which regions to draw, the dates (`times`), and how the chart looks.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotRegions } from 'undula/plot';
 *
 * const fit = kdglm(['front ~ pol()', 'rear ~ pol()'], { family: 'poisson', data: seatbelts });
 * const svg = plotRegions(fit, { times: seatbelts.month }).toSVG();
 * ```
 */
export function plotRegions(fit: DGLMFit, options: PlotRegionsOptions = {}): Chart {
  checkChart('plotRegions', [fit, 'stateNames', DGLM_FIT], options, ['names', 'predCred', 'times']);
  const { predCred = 0.95 } = options;
  const scale = timeScale(options, fit.dropped);
  const last = fit.length - 1;
  const regions = fit
    .regions({ predCred })
    .toSorted((a, b) => b.level.estimate[last] - a.level.estimate[last]);
  const all = regions.map(({ name }) => name);
  const shown = choose('names', options.names, all).map((name) => {
    const { estimate, lower, upper } = regions[all.indexOf(name)].level;
    return {
      name,
      rows: Array.from(estimate, (level, time) => ({
        time,
        level,
        lower: lower[time],
        upper: upper[time],
      })),
    };
  });
  const means = Array.from({ length: fit.length }, (_, time) => ({
    time,
    level: mean(regions.map(({ level }) => level.estimate[time])),
  }));
  const common: Layer = {
    ...centreLayer(means, ({ level }) => level, scale, INK, 'mean of the regions'),
    thin: true,
    dashed: true,
  };
  const every = shown.flatMap(({ rows }) => rows);
  const domain = framedRange(
    [...every, ...means].map(({ level }) => level),
    intervalEnds(every),
  );
  const panels = shown.map(({ name, rows }) => ({
    title: name,
    x: scale.axis,
    y: { label: 'level', domain },
    layers: [
      bandLayer(rows, scale, BLUE, intervalLabel(predCred)),
      common,
      centreLayer(rows, ({ level }) => level, scale, BLUE, 'level'),
    ],
  }));
  return makeChart(completeTitle('The level of each region', options.names, all), panels, options);
}
