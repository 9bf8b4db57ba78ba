import type { Backtest } from '@undula/kdglm';
import { counted } from '@undula/linalg-core/internal/results';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Panel, pointsOf } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';

const BINS = 10;

/**
 * Draws a histogram, for each horizon of a backtest, of where the observations fell within their
 * forecasts (their `pit`). It is flat if the forecasts are calibrated, U-shaped if their intervals
 * are too narrow, and humped if they are too wide.
 *
 * @param backtest - The result of any fit's `backtest`.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotCalibration } from 'undula/plot';
 *
 * const fit = kdglm('count ~ pol(D = 0.9)', { family: 'poisson', data: discoveries });
 * const svg = plotCalibration(fit.backtest({ seed: 1 })).toSVG();
 * ```
 */
export function plotCalibration(backtest: Backtest, options: ChartOptions = {}): Chart {
  checkChart('plotCalibration', [backtest, 'scores', "the result of a fit's backtest"], options);
  const panels = [...new Set(backtest.scores.map(({ horizon }) => horizon))].map(
    (horizon): Panel => {
      const bins = backtest.data
        .filter((row) => row.horizon === horizon)
        .map(({ pit }) => Math.min(BINS - 1, Math.floor(BINS * pit)));
      const points = Array.from({ length: BINS }, (_, bin) => ({
        x: bin / BINS,
        to: (bin + 1) / BINS,
        y: (BINS * bins.filter((other) => other === bin).length) / bins.length,
      }));
      return {
        title: `${counted(horizon, 'step')} ahead, ${counted(bins.length, 'forecast')}`,
        x: { label: 'probability integral transform' },
        y: { label: 'density' },
        layers: [
          { kind: 'bars', points, colour: BLUE, opacity: 0.7, label: 'forecasts' },
          {
            kind: 'line',
            points: pointsOf([0, 1], [1, 1]),
            colour: INK,
            dashed: true,
            label: 'calibrated',
          },
        ],
      };
    },
  );
  return makeChart('Calibration of the forecasts', panels, options);
}
