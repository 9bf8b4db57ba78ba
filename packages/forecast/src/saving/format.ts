import { NOTHING_FOUND } from '../model/findings.js';
import type { Fitted } from '../results/fitted.js';
import type { Blend } from '../selection/blend.js';
import { nameFirstBank } from './first-banks.js';

export const FORMAT = 'undula/forecast';
export const VERSION = 2;

/** Version 1 gave the prior odds of candidates by their places in its banks. It knew no bounds, pauses or peaks. */
interface FirstFitted extends Omit<Fitted, 'blend' | 'priors'> {
  readonly blend: { readonly members: Blend['candidates']; readonly weights: Blend['weights'] };
  readonly priors: Readonly<Record<string, Float64Array>>;
}

/** The content of any version, as today's. */
export function migrate(content: unknown, version: number): Fitted {
  if (version === VERSION) return content as Fitted;
  const { problem, findings, blend, priors } = content as FirstFitted;
  const lower = problem.y.some((value) => value < 0) ? -Infinity : 0;
  return {
    problem: { ...problem, lower: null, upper: null, regions: [], shared: null },
    findings: {
      ...NOTHING_FOUND,
      ...findings,
      lower,
      upper: Infinity,
      widensWithRegressors: true,
    },
    blend: { candidates: blend.members, weights: blend.weights },
    priors: Object.fromEntries(
      Object.entries(priors).map(([name, odds]) => [name, { ...nameFirstBank(name), odds }]),
    ),
  };
}
