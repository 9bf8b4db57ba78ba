import { range } from '@undula/linalg-core/internal/arrays';
import { mean, sum } from '@undula/linalg-core/internal/statistics';
import type { Share } from '../distributions/combine.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from '../model/findings.js';
import { LAG_EVIDENCE } from '../tuning.js';
import { findDailyCycle } from './daily-cycle.js';
import { designDaily } from './daily-design.js';
import type { Block, LagDesign } from './design.js';
import { fitBlock } from './fit-block.js';
import { designWeekly } from './weekly-design.js';

/** The weights that are tried for the regression. */
const WEIGHTS = range(11).map((i) => i / 10);

/** A block needs the errors of so many origins to be weighed. */
const FEWEST_TRIALS = 3;

/** The candidates' past forecast of a time from the values up to another, or NaN if they cannot make it. */
export type PastForecast = (origin: number, time: number) => number;

/** The errors of the regression and of the candidates in the same trials. */
interface Errors {
  readonly age: number;
  readonly own: number;
  readonly other: number;
}

function meanError(errors: readonly Errors[], weight: number, halfLife: number): number {
  let [total, count] = [0, 0];
  for (const { age, own, other } of errors) {
    const emphasis = 2 ** (-age / halfLife);
    total += emphasis * Math.abs(weight * own + (1 - weight) * other);
    count += emphasis;
  }
  return total / count + 1e-9;
}

/** The regression on lags that suits a series, if one does. */
export function designLags(
  problem: Problem,
  findings: Findings,
  until: number,
): LagDesign | undefined {
  if (findings.lagsFrom === null) return undefined;
  const cycle = findDailyCycle(problem);
  return cycle
    ? designDaily(problem, findings, cycle, until)
    : designWeekly(problem, findings, until);
}

/**
 * The forecast of each time with the regression's share in it. The share is the mean of the weights,
 * each counted by how small the errors of its blend were, at this lead and at those beside it.
 */
export function blendLags(
  design: LagDesign,
  pastForecast: PastForecast,
): (time: number, usual: number) => Share | undefined {
  const { z, scale, times, errorHalfLives } = design;
  const fits = new Map<Block, ReturnType<typeof judge>>();

  function judge(block: Block) {
    const { trials, predict } = fitBlock(design, block);
    const errors = trials
      .map(({ origin, target, age, prediction }) => ({
        age,
        own: z[target] - prediction,
        other: design.isAlone
          ? 0
          : z[target] - scale.forward(pastForecast(times[origin], times[target])),
      }))
      .filter(({ other }) => Number.isFinite(other));
    const isTried = new Set(errors.map(({ age }) => age)).size >= FEWEST_TRIALS;
    const longest = Math.max(...errorHalfLives);
    return {
      predict,
      errors,
      losses: isTried
        ? WEIGHTS.map((weight) => Math.log(meanError(errors, weight, longest)))
        : undefined,
    };
  }
  function fitOnce(block: Block) {
    const fit = fits.get(block) ?? judge(block);
    fits.set(block, fit);
    return fit;
  }

  return (time, usual) => {
    const target = design.indexAt(time);
    const found = design.findBlocks(target - z.length + 1);
    if (!found) return undefined;
    const { predict, errors, losses } = fitOnce(found.blocks[found.own]);
    if (!losses) return undefined;
    const beside = found.blocks.flatMap((block) => [fitOnce(block).losses ?? losses]);
    const pooled = losses.map((loss, i) => (loss + mean(beside.map((each) => each[i]))) / 2);
    const odds = pooled.map((loss) => Math.exp(LAG_EVIDENCE * (Math.min(...pooled) - loss)));
    const { drift = 0, sd = 0 } = design.extrapolate?.(target - z.length + 1) ?? {};
    // The candidates' five weeks may miss a drift, and their trials did not reach so far.
    const weight =
      design.isAlone || drift !== 0 || design.isKnownAlone(target)
        ? 1
        : sum(odds.map((each, i) => each * WEIGHTS[i])) / sum(odds);

    const centre = weight * (predict(target) + drift) + (1 - weight) * scale.forward(usual);
    const error = mean(errorHalfLives.map((halfLife) => meanError(errors, weight, halfLife)));
    const spread = Math.hypot(error, sd, drift / 3);
    if (!Number.isFinite(centre)) return undefined;
    // The blend's own errors tell its spread. The candidates add what they know of this very time.
    return {
      weight: (1 + weight) / 2,
      median: scale.back(centre),
      low: scale.back(centre - spread),
      high: scale.back(centre + spread),
    };
  };
}
