import type { DGLMFit, PredictionRow } from '@undula/kdglm';
import { BLUE, type Layer, ORANGE, type Panel, RED } from '../figure.js';
import { choose } from '../layers/choose.js';
import {
  bandLayer,
  centreLayer,
  endsOf,
  intervalLabel,
  observations,
  valuesOf,
} from '../layers/predictions.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';
import type { PlotPredictionsOptions } from './plot-predictions.js';

export const DGLM_FIT = 'the result of fitModel or kdglm';

export const lagName = (lag: number): string =>
  lag < 0 ? 'smoothed' : lag === 0 ? 'filtered' : `${lag}-step`;

/** For each series from time `from` on: its observations, predictions and alarms, and any forecast. */
export function seriesPanels(
  fit: DGLMFit,
  options: PlotPredictionsOptions,
  forecast: readonly PredictionRow[] = [],
  from = 0,
): Panel[] {
  const { lag = 1, predCred = 0.95 } = options;
  const scale = timeScale(options, fit.dropped);
  const { data } = fit.coef({ lag, predCred });
  const names = choose('series', options.series, fit.seriesNames);
  const alarms: Layer = {
    kind: 'rules',
    points: fit.alarms.filter((time) => time >= from).map((time) => ({ x: scale.at(time), y: 0 })),
    colour: RED,
    label: 'alarm',
    dashed: true,
  };
  const mean = ({ prediction }: PredictionRow) => prediction;
  return names.map((name) => {
    const [past, future] = [data, forecast].map((rows) =>
      rows.filter(({ series, time }) => series === name && time >= from),
    );
    const observed = observations(past, scale);
    const shown = lag > 0 && from <= 0 ? withoutVagueStart(past) : past;
    const domain = framedRange(valuesOf(observed), endsOf([...shown, ...future]));
    return {
      title: names.length > 1 ? name : undefined,
      x: scale.axis,
      y: { label: names.length > 1 ? 'value' : name, domain },
      layers: [
        bandLayer(shown, scale, BLUE, intervalLabel(predCred)),
        bandLayer(future, scale, ORANGE, undefined, 0.3),
        centreLayer(shown, mean, scale, BLUE, `${lagName(lag)} prediction`),
        centreLayer(future, mean, scale, ORANGE, 'forecast'),
        observed,
        alarms,
      ],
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
