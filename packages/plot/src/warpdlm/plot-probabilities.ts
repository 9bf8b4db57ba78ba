import { counted } from '@undula/linalg-core/internal/results';
import type { CountDistribution, JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE, type Panel } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { forecastEachSeries, type FutureOptions, listSeries, WARP_FIT } from './list-series.js';

/** The options of {@link plotProbabilities}. */
export interface PlotProbabilitiesOptions extends ChartOptions, FutureOptions {
  /** How many steps ahead the count lies. Default 1. */
  readonly step?: number;
}

const MOST_BARS = 60;

/**
 * Draws the probability of each value of a future count. Large counts are grouped into ranges.
 *
 * @param fit - The result of `warpDLM` or `jointWarpDLM`.
 * @param options - How far ahead the count lies, any future covariates or exposure, and how the
 * chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { plotProbabilities } from 'undula/plot';
 * import { warpDLM } from 'undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { nburn: 500, nsave: 1000, seed: 1 });
 * const svg = plotProbabilities(fit, { step: 5 }).toSVG();
 * ```
 */
export function plotProbabilities(
  fit: WarpFit | JointWarpFit,
  options: PlotProbabilitiesOptions = {},
): Chart {
  checkChart('plotProbabilities', [fit, 'vPost', WARP_FIT], options, [
    'step',
    'covariates',
    'exposure',
  ]);
  const { step = 1 } = options;
  const forecasts = forecastEachSeries(fit, step, options);
  return makeChart(
    step === 1 ? 'The next count' : `The count ${counted(step, 'step')} ahead`,
    listSeries(fit).map(({ title }, j) => ({
      title,
      ...buildBars(forecasts[j].distributions[step - 1]),
    })),
    options,
  );
}

function buildBars(distribution: CountDistribution): Panel {
  const low = distribution.quantile(0.002);
  const high = Math.min(distribution.quantile(0.998), 5 * distribution.quantile(0.9) + 10);
  const width = Math.ceil((high - low + 1) / MOST_BARS);
  const points = Array.from({ length: Math.ceil((high - low + 1) / width) }, (_, i) => {
    const first = low + i * width;
    return {
      x: first - 0.5,
      to: first + width - 0.5,
      y: distribution.cdf(first + width - 1) - distribution.cdf(first - 1),
    };
  });
  return {
    x: { label: 'count', whole: true },
    y: { label: width > 1 ? `probability of each ${width} counts` : 'probability' },
    layers: [{ kind: 'bars', points, colour: BLUE, opacity: 0.8 }],
  };
}
