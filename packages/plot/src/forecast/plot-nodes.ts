import { forecastFans } from '@undula/forecast-core/internal';
import type { CommonForecast, ObservedSeries } from '@undula/linalg-core';
import type { Chart } from '../chart.js';
import { forecastPanel } from '../layers/forecast-panel.js';
import { makeChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';

/** A total or a series of a hierarchy: its history and its forecast. */
export interface DrawnNode extends Pick<CommonForecast, 'data' | 'distributions'> {
  readonly observed: ObservedSeries;
}

/** Draws the latest values and the forecast of some nodes, with a panel for each. */
export function plotNodes(
  title: string,
  nodes: readonly DrawnNode[],
  options: TimeChartOptions,
): Chart {
  const scale = timeScale(options);
  const panels = nodes.map((node) => {
    const history = Math.max(150, 6 * node.data.length);
    const [fan] = forecastFans({ observed: [node.observed] }, node, { history });
    const named = nodes.length > 1 ? { title: fan.name } : {};
    return forecastPanel(fan, scale, { ...named, label: options.yLabel ?? 'value' });
  });
  return makeChart(title, panels, options);
}
