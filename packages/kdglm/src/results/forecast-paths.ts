import { checkPathCount, collectPaths } from '@undula/forecast-core/internal';
import { type ForecastPaths, type Notice, type PathSettings, Random } from '@undula/linalg-core';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { CompiledModel } from '../filter/compiled-model.js';
import { Filter } from '../filter/filter.js';
import { copyState } from '../filter/state.js';
import { FUTURE_INPUTS, type FutureInputs } from '../model/future-inputs.js';
import { seriesNames } from '../model/model.js';
import { aheadNotices, futureData } from './forecast.js';
import { MultivariateNormal } from './multivariate-normal.js';
import { varianceUnit } from './real-units.js';
import type { FitRecord } from './record.js';
import { runAhead } from './run-ahead.js';
import { drawEachTime } from './simulate.js';

/** The options of {@link DGLMFit.forecastPaths}. */
export interface PathOptions extends FutureInputs, PathSettings {}

/** Draws the states' deviations from their forecast, step after step, and an observation at each. */
export function forecastPaths(
  record: FitRecord,
  steps: number,
  options: PathOptions,
): ForecastPaths {
  checkOptions('forecastPaths', options, ['nsim', 'seed', ...FUTURE_INPUTS]);
  const { model, state } = record;

  const random = new Random(options.seed);
  const notices: Notice[] = [];
  const future = futureData(record, steps, options, notices);
  const filter = new Filter(new CompiledModel(model), copyState(state));
  const { n, transition, evolution } = filter.compiled;
  const names = seriesNames(model);
  const draws = checkPathCount(options.nsim, n + steps * names.length);

  const values = names.map(() => new Float64Array(draws * steps));
  const deviations = drawEachTime({ mean: new Float64Array(n), cov: state.C }, n, draws, random);
  // Each path has its own draw of a learned unit, which makes its margins the forecast's Student's t.
  const { family } = filter.compiled.links[0];
  const memories = Array.from({ length: draws }, () =>
    family.drawMemory?.(state.memories[0], random),
  );
  const scales = memories.map((memory) => Math.sqrt(varianceUnit(model, memory)));
  const theta = new Float64Array(n);
  const noise = new MultivariateNormal(n);
  for (let step = 0; step < steps; step++) {
    const { mean, links } = filter.predict(future);
    noise.setCovariance(evolution.W);
    for (let draw = 0; draw < draws; draw++) {
      transition.apply(deviations.subarray(draw * n, (draw + 1) * n), theta);
      noise.addDraw(random, theta, 0);
      deviations.set(theta, draw * n);
      for (let i = 0; i < n; i++) theta[i] = mean[i] + scales[draw] * theta[i];
      let series = 0;
      for (const link of links) {
        link.locateMean(theta);
        const memory = memories[draw];
        const occasion = memory ? { ...link.observation, memory } : link.observation;
        for (const value of link.family.draw(link.f, occasion, random))
          values[series++][draw * steps + step] = value;
      }
    }
    filter.observe();
  }
  notices.push(...aheadNotices(record, runAhead(model, state, future)));
  return collectPaths(
    names.map((name, j) => ({ name, draws: values[j] })),
    { steps, seed: random.seed, notices },
  );
}
