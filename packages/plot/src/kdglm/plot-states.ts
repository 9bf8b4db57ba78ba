import type { DGLMFit } from '@undula/kdglm';
import { checkProbability } from '@undula/linalg-core/internal/checks';
import { normalQuantile } from '@undula/linalg-core/internal/special';
import type { Chart } from '../chart.js';
import { BLUE } from '../figure.js';
import { choose, completeTitle } from '../layers/choose.js';
import { bandLayer, centreLayer, intervalEnds, intervalLabel } from '../layers/predictions.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { framedRange, warmUp } from '../scales/framed-range.js';
import { legibleFrom } from '../scales/legible-from.js';
import { timeScale } from '../scales/time-scale.js';
import { DGLM_FIT, lagName } from './past-predictions.js';

/** The options of {@link plotStates} and {@link plotPredictors}. */
export interface PlotStatesOptions extends TimeChartOptions {
  /** The states, or the predictors, to draw. Default: the first 30. */
  readonly names?: string | readonly string[];
  /** How much of the data each estimate may use, as in the fit's `coef`. By default it uses all. */
  readonly lag?: number;
  /** The probability of the band. Default 0.95. */
  readonly predCred?: number;
}

/**
 * Draws each latent state over time, with a band.
 *
 * @param fit - The result of `kdglm` or `fitModel`.
 * @param options - Which states to draw, the dates (`times`), and how the chart looks.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotStates } from 'undula/plot';
 *
 * const fit = kdglm('passengers ~ pol(2) + har(12)', { family: 'poisson', data: airPassengers });
 * const svg = plotStates(fit, { times: airPassengers.month }).toSVG();
 * ```
 */
export function plotStates(fit: DGLMFit, options: PlotStatesOptions = {}): Chart {
  return plotMoments('plotStates', fit, options);
}

/**
 * Draws each linear predictor over time, with a band.
 *
 * @param fit - The result of `kdglm` or `fitModel`.
 * @param options - Which predictors to draw, the dates (`times`), and how the chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotPredictors } from 'undula/plot';
 *
 * const fit = kdglm('count ~ pol(D = 0.9)', { family: 'poisson', data: discoveries });
 * const svg = plotPredictors(fit, { times: discoveries.year }).toSVG();
 * ```
 */
export function plotPredictors(fit: DGLMFit, options: PlotStatesOptions = {}): Chart {
  return plotMoments('plotPredictors', fit, options);
}

function plotMoments(
  caller: 'plotStates' | 'plotPredictors',
  fit: DGLMFit,
  options: PlotStatesOptions,
): Chart {
  checkChart(caller, [fit, 'stateNames', DGLM_FIT], options, ['names', 'lag', 'predCred', 'times']);
  const { lag = -1, predCred = 0.95 } = options;
  const z = normalQuantile((1 + checkProbability('predCred', predCred)) / 2);
  const scale = timeScale(options, fit.dropped);
  const estimates = fit.coef({ lag });
  const [kind, all, means, covariances] =
    caller === 'plotStates'
      ? ['state', fit.stateNames, estimates.thetaMean, estimates.thetaCov]
      : ['linear predictor', fit.predictorNames, estimates.lambdaMean, estimates.lambdaCov];
  const meanings = caller === 'plotStates' ? fit.stateMeanings : [];
  const panels = choose('names', options.names, all).map((name) => {
    const j = all.indexOf(name);
    const every = means.getColumn(j).map((mean, time) => {
      const half = z * Math.sqrt(Math.max(0, covariances.at(time).get(j, j)));
      return { time, mean, lower: mean - half, upper: mean + half };
    });
    const rows = every.slice(legibleFrom(every.map(({ mean }) => mean)));
    const settled = rows.slice(
      rows.length < every.length ? 0 : warmUp(fit.length, fit.stateNames.length),
    );
    const typical = settled.toSorted((a, b) => a.upper - a.lower - (b.upper - b.lower))[
      Math.floor(settled.length / 2)
    ];
    const centres = (lag < 0 ? rows : settled).map(({ mean }) => mean);
    // The band of a constant would fill its frame, so that reaches to 0.
    const isFlat = centres.every(
      (mean) => Math.abs(mean - typical.mean) <= 1e-6 * (typical.upper - typical.lower),
    );
    const domain = framedRange(
      [...centres, ...intervalEnds([typical]), ...(isFlat ? [0] : [])],
      intervalEnds(settled),
      0.5,
    );
    // A numbered copy says which series it serves, as its meaning does.
    const owner = / \((.*)\)$/.exec(meanings.at(j) ?? '')?.[1];
    const title = owner && !name.includes(`.${owner}`) ? `${name}: ${owner}` : name;
    return {
      title: rows.length < every.length ? `${title} (last ${rows.length})` : title,
      x: scale.axis,
      y: {
        label:
          meanings.at(j)?.replace(/^season [\d.]+, (?=harmonic)|, a quarter turn on| \(.*/g, '') ??
          kind,
        domain,
      },
      layers: [
        bandLayer(rows, scale, BLUE, intervalLabel(predCred)),
        centreLayer(rows, ({ mean }) => mean, scale, BLUE, 'mean'),
      ],
    };
  });
  return makeChart(
    completeTitle(`The ${lagName(lag)} ${kind}s`, options.names, all),
    panels,
    options,
  );
}
