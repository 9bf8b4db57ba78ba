import type { TimeAxis } from '@undula/calendar';
import { UndulaError } from '@undula/linalg-core';
import {
  checkNumber,
  checkOptions,
  invalidArgument,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { Chart } from './chart.js';
import type { Panel } from './figure.js';

/** What every chart takes. */
export interface ChartOptions {
  /** The title. Default: what the chart shows. */
  readonly title?: string;
  /** The label of the horizontal axis. */
  readonly xLabel?: string;
  /** The label of the vertical axis. */
  readonly yLabel?: string;
  /** The width in pixels. Default 720. In a narrower space, the chart shrinks. */
  readonly width?: number;
  /** The height of each panel in pixels. */
  readonly height?: number;
}

/** What every chart along time takes. */
export interface TimeChartOptions extends ChartOptions {
  /**
   * The date or number of each of the data's rows, evenly spaced, or the `axis` that `alignByTime`
   * gives. A forecast's times continue from them.
   */
  readonly times?: ArrayLike<number | string | Date> | TimeAxis;
}

const COMMON = ['title', 'xLabel', 'yLabel', 'width', 'height'] as const;

/** Where to turn with another model's fit, which is known by a property. */
const HINTS = [
  ['vPost', ' For a warpDLM fit, use plotCounts or plotFan.'],
  ['candidates', ' For an autoModel fit, use plotAutoForecast or plotComponents.'],
] as const;

/** Checks a chart's arguments. `member` is a property by which the right kind of result is known. */
export function checkChart<T extends ChartOptions>(
  caller: string,
  [result, member, expected]: [unknown, string, string],
  options: T,
  own: readonly (keyof T & string)[] = [],
): void {
  if (!isRecord(result)) throw invalidArgument(`What ${caller} draws`, expected, result);
  if (!(member in result)) {
    const hint = HINTS.find(([known]) => known in result)?.[1] ?? '';
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `What ${caller} draws must be ${expected}, but it is another kind of object.${hint}`,
    );
  }
  checkOptions(caller, options, [...own, ...COMMON]);
  for (const name of ['width', 'height'] as const)
    checkNumber(name, options[name] ?? 100, { min: 100, max: 10_000 });
}

export function makeChart(title: string, panels: readonly Panel[], options: ChartOptions): Chart {
  const { xLabel, yLabel, width, height } = options;
  const labelled = panels.map((panel) => ({
    ...panel,
    x: { ...panel.x, label: xLabel ?? panel.x.label },
    y: { ...panel.y, label: yLabel ?? panel.y.label },
  }));
  return new Chart({ title: options.title ?? title, panels: labelled, width, height });
}
