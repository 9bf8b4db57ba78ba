import type { DGLMFit, PredictionRow } from '@undula/kdglm';
import { BLUE, type Layer, RED } from '../figure.js';
import { choose } from '../layers/choose.js';
import { bandLayer, centreLayer, intervalEnds, intervalLabel } from '../layers/predictions.js';
import type { TimeChartOptions } from '../options.js';
import type { TimeScale } from '../scales/time-scale.js';

export const DGLM_FIT = 'the result of fitModel or kdglm';

export const lagName = (lag: number): string =>
  lag < 0 ? 'smoothed' : lag === 0 ? 'filtered' : `${lag}-step`;

/** For each series from time `from` on: the layers of its predictions and of the alarms. */
export function pastPredictions(
  fit: DGLMFit,
  options: PlotPredictionsOptions,
  scale: TimeScale,
  from = 0,
) {
  const { lag = 1, predCred = 0.95 } = options;
  const { data } = fit.coef({ lag, predCred });
  const names = choose('series', options.series, fit.seriesNames);
  const alarms: Layer = {
    kind: 'rules',
    points: fit.alarms.filter((time) => time >= from).map((time) => ({ x: scale.at(time), y: 0 })),
    colour: RED,
    label: 'alarm',
    dashed: true,
  };
  return names.map((name) => {
    const rows = data.filter(({ series, time }) => series === name && time >= from);
    const shown = lag > 0 && from <= 0 ? withoutVagueStart(rows) : rows;
    return {
      name,
      title: names.length > 1 ? name : undefined,
      label: names.length > 1 ? 'value' : name,
      rows,
      ends: intervalEnds(shown),
      past: [
        bandLayer(shown, scale, BLUE, intervalLabel(predCred)),
        centreLayer(
          shown,
          ({ prediction }) => prediction,
          scale,
          BLUE,
          `${lagName(lag)} prediction`,
        ),
      ],
      marks: [alarms],
    };
  });
}

/** The rows from where the intervals have narrowed to near their usual width, or from halfway at the latest. */
function withoutVagueStart(rows: readonly PredictionRow[]): readonly PredictionRow[] {
  const widths = rows.map(({ lower, upper }) => upper - lower);
  const usual = widths.toSorted((a, b) => a - b)[Math.floor(rows.length / 2)];
  const isSettled = (i: number) => widths.slice(i, i + 3).every((width) => width <= 2 * usual);
  return rows.slice(widths.findIndex((_, i) => i >= Math.floor(rows.length / 2) || isSettled(i)));
}

/** The options of {@link plotPredictions}. */
export interface PlotPredictionsOptions extends TimeChartOptions {
  /** As in `coef`: 1 (the default) is one step ahead, 0 is filtered, and −1 is smoothed. */
  readonly lag?: number;
  /** The probability of the band. Default 0.95. */
  readonly predCred?: number;
  /** The series to draw. Default: the first 30. */
  readonly series?: string | readonly string[];
}

export const PREDICTION_OPTIONS = ['lag', 'predCred', 'series', 'times'] as const;
