import { dot } from '@undula/linalg-core/internal/kernels';
import { HUBER_LIMIT } from '../tuning.js';
import type { Block, LagDesign } from './design.js';
import { Inputs } from './inputs.js';
import { FadingRidge } from './ridge.js';

/** The coefficients are renewed at every fifth trial. Before those they only serve to tell an outlier, and are renewed this seldom. */
const RENEWAL = 64;

/** Older origins give only every other case, since neighbouring leads say much the same. */
const RECENT = 90;

/** The first trial comes after so many origins. */
const FEWEST_LEARNED = 3;

/** A past forecast, from only what came before its origin. `age` counts the origins since. */
export interface Trial {
  readonly origin: number;
  readonly target: number;
  readonly age: number;
  readonly prediction: number;
}

export interface BlockFit {
  readonly trials: readonly Trial[];
  /** The forecast of an index from the end of the data. */
  readonly predict: (target: number) => number;
}

/** Goes through the past origins in order, learning from each case once its value is known. Large errors get Huber's weights. */
export function fitBlock(design: LagDesign, { samples }: Block): BlockFit {
  const { z, features, stride } = design;
  const [end, width] = [z.length - 1, features.length + 1];
  const ridges = design.halfLives.map((halfLife) => new FadingRidge(width, halfLife));
  const inputs = new Inputs(design);
  const { x } = inputs;

  /** Sets the inputs of a case, and predicts it by the mean of some regressions. */
  function predict(origin: number, target: number, first = 0): number {
    inputs.read(origin, target);
    let total = 0;
    for (let k = first; k < ridges.length; k++)
      total += dot(x, 0, ridges[k].coefficients, 0, width);
    return inputs.base + total / (ridges.length - first);
  }

  const delay = Math.ceil(samples[samples.length - 1] / stride);
  const oldest = Math.floor((end - design.firstOrigin) / stride) - delay;

  const trials: Trial[] = [];
  let [usualError, seen] = [0, 0];
  for (let age = oldest; age >= 0; age--) {
    const known = end - (age + delay) * stride;
    const thinning = age > RECENT && samples.length > 1 ? 2 : 1;
    for (let i = age % thinning; i < samples.length; i += thinning) {
      const lead = samples[i];
      if (Number.isNaN(z[known + lead])) continue;
      const error = Math.abs(z[known + lead] - predict(known, known + lead, ridges.length - 1));
      const limit = seen > 2 * samples.length ? HUBER_LIMIT * usualError : Infinity;
      const weight = error > limit ? (limit + 1e-6) / (error + 1e-6) : 1;
      usualError +=
        (Math.min(error, 2 * limit + 1e-6) - usualError) / Math.min(++seen, 60 * samples.length);
      for (const ridge of ridges)
        ridge.add(x, z[known + lead] - inputs.base, thinning * weight, age);
    }
    const isTrial = age <= design.trials + delay;
    const isYoung = oldest - age < 16;
    if (isTrial && (isYoung || age % 5 === 0 || age === design.trials + delay))
      for (const ridge of ridges) ridge.solve(age);
    else if (age % RENEWAL === 0 || oldest - age < 4) ridges[ridges.length - 1].solve(age);
    if (!isTrial || oldest - age < FEWEST_LEARNED - 1) continue;
    const origin = end - age * stride;
    for (const target of samples.map((lead) => origin + lead))
      if (target <= end && !Number.isNaN(z[target]))
        trials.push({ origin, target, age: age - delay, prediction: predict(origin, target) });
  }
  return { trials, predict: (target) => predict(end, target) };
}
