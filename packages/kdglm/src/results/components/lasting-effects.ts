import {
  around,
  causeText,
  changeText,
  through,
  weightedVariance,
} from '@undula/forecast-core/internal';
import type { Problem } from '../../model/assemble.js';
import { findPersistence } from '../lasting-process.js';
import { followsInput } from './covariates.js';
import { estimateAt, type Posterior } from './predictor-parts.js';
import type { PredictorTerms } from './predictor-terms.js';

/**
 * A sentence for each pulse: where its effect settles if it stays on, which is ω/(1 − Σφ), with an
 * interval by the delta method. `raise` gives the present level after a change of its predictor.
 */
export function describeLastingEffects(
  { model: { block }, data }: Problem,
  { effects }: PredictorTerms,
  posterior: Posterior,
  raise: (change: number) => number,
  inPercent: boolean,
  predCred: number,
): string[] {
  const last = data.length - 1;
  const m = posterior.mean.subarray(last * block.size);
  return effects.flatMap(({ cause, weights: [[state, weight]] }) => {
    const pulse = block.entries
      .filter(followsInput)
      .find(({ target, column }) => target === 'G' && column === state);
    if (!pulse) return [];
    const opening = `Effect of ${causeText({ ...cause, lag: undefined })}, in the end, if it lasts`;
    const { persistence, gradient } = findPersistence(block, pulse.row, m);
    const spread = estimateAt(posterior, gradient, last);
    if (!(persistence + spread.upper - spread.estimate < 1))
      return `${opening}: unknown, since the response may never settle.`;
    const size = (weight * m[state]) / (1 - persistence);
    const slopes = gradient.map((slope) => (slope * size) / (1 - persistence));
    slopes[state] = weight / (1 - persistence);
    const change = around(size, weightedVariance(slopes, posterior.cov, last), posterior.reach);
    const amount = through(change, (z) => raise(z) - raise(0));
    const percent = inPercent ? through(amount, (x) => (100 * x) / raise(0)) : null;
    return `${opening}: ${changeText({ amount, percent }, predCred)}.`;
  });
}
