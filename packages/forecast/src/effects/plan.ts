import { amountPlan } from '../bank/amount-plan.js';
import { Bank, type Part } from '../bank/bank.js';
import type { Structure } from '../bank/candidate.js';
import type { Findings } from '../model/findings.js';
import { LEVEL_STEPS, SLOPE_HANDICAP } from './tuning.js';

const DIFFUSE = 1e6;

/** A memory that lasts can pass for a wandering level, and gives narrower intervals, so it needs more evidence. */
const MEMORIES: readonly Part[] = [
  {},
  { memory: { phi: 0.5, variance: 1 } },
  { memory: { phi: 0.6, variance: 20 } },
  { memory: { phi: 0.85, variance: 1 } },
  { memory: { phi: 0.85, variance: 20 } },
];

const findHandicap = ({ handicap, memory, slope }: Structure): number =>
  handicap + (memory ? 2.5 * memory.phi : 0) + (slope ? SLOPE_HANDICAP : 0);

const SLOPES: readonly Part[] = [
  {},
  { slope: { damping: 1, first: 0.003, step: 0 } },
  { slope: { damping: 1, first: 1, step: 0 } },
  { slope: { damping: 0.95, first: 0.1, step: 0.001 } },
  { slope: { damping: 0.95, first: 10, step: 0.1 } },
  { slope: { damping: 1, first: 1e4, step: 0 } },
];

/**
 * The structures of what would have happened. The seasons are those of a forecast. The interval of
 * a total turns on how far the level wanders, so a fixed level and a passing memory are tried at any step.
 * The level is the first factor, and the memory the second.
 */
export function makeEffectBank({ coarse, periods }: Findings): Bank {
  const usual = amountPlan({ small: false, coarse, periods, regressors: false, geometric: false });
  return new Bank({
    ...usual,
    finish: (structure) => ({
      ...(usual.finish?.(structure) ?? structure),
      handicap: findHandicap(structure),
    }),
    factors: [
      LEVEL_STEPS.map(([step, handicap]) => ({
        level: { first: DIFFUSE, step },
        effects: 1,
        handicap,
      })),
      MEMORIES,
      SLOPES,
      ...usual.factors.filter((parts) => parts.some(({ season }) => season)),
    ],
  });
}
