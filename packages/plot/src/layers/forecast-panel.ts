import type { ForecastFan } from '@undula/forecast-core/internal';
import { BLUE, type Layer, ORANGE, type Panel, RED } from '../figure.js';
import { framedRange } from '../scales/framed-range.js';
import type { TimeScale } from '../scales/time-scale.js';
import { bandLayer, centreLayer, intervalLabel, observations, layerValues } from './predictions.js';

/** What a model adds to the chart of its forecast. */
export interface ForecastLook {
  readonly title?: string;
  readonly label?: string;
  /** Drawn beneath the forecast, and above the observations. Default: a line through the values, and nothing. */
  readonly past?: readonly Layer[];
  readonly marks?: readonly Layer[];
  /** The point forecast. Default: the `prediction`. */
  readonly point?: 'prediction' | 'median';
}

/** One series of any model: its latest values, and then its forecast with its intervals. */
export function forecastPanel(fan: ForecastFan, scale: TimeScale, look: ForecastLook = {}): Panel {
  const { title, label = fan.name, marks = [], point = 'prediction' } = look;
  const observed = observations(fan.past, scale);
  const line = {
    ...centreLayer(fan.past, ({ observation }) => observation ?? NaN, scale, BLUE),
    thin: true,
  };
  const past = look.past ?? [line];
  const bands = fan.bands.map(({ probability, rows }, i) =>
    bandLayer(rows, scale, ORANGE, intervalLabel(probability), 0.2 + 0.15 * i),
  );
  const centre =
    point === 'median'
      ? centreLayer(
          fan.ahead,
          ({ distribution }) => distribution.quantile(0.5),
          scale,
          RED,
          'forecast median',
        )
      : centreLayer(fan.ahead, ({ prediction }) => prediction, scale, RED, 'forecast');
  const ends = [...bands.slice(0, 1), ...past]
    .filter(({ kind }) => kind === 'band')
    .flatMap(({ points }) => points.flatMap(({ y, to = y }) => [y, to]));
  return {
    title,
    x: scale.axis,
    y: {
      label,
      whole: fan.counts,
      domain: framedRange([...layerValues(observed), ...layerValues(centre)], ends),
    },
    layers: [...bands, ...past, centre, observed, ...marks],
  };
}
