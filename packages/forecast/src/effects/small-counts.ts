import { range } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { Bank } from '../bank/bank.js';
import { countPlan } from '../bank/count-plan.js';
import { CountFilter } from '../filter/count-filter.js';
import type { Problem } from '../inputs/problem.js';
import { prepare } from '../model/prepared.js';
import { type Fitted, fitProblem } from '../results/fitted.js';
import { type Choice, searchChoices } from './search.js';

const MOST_CANDIDATES = 40;
/** A negative binomial of this dispersion is all but a Poisson. */
const POISSON = 1000;

/**
 * The forecast's fit of small counts, weighed again with a fixed level and a Poisson's noise among
 * its candidates. Without them, the interval of a steady series' total is too wide.
 */
export function fitSmallCounts(problem: Problem): Fitted {
  const fitted = fitProblem(problem, {});
  const { filter, regressors } = prepare(problem, fitted.findings);
  if (!(filter instanceof CountFilter) || fitted.increments) return fitted;
  const usual = countPlan({ ...fitted.findings, regressors: regressors.length > 0 });
  const [dispersions, levels, ...others] = usual.factors;
  // The fixed level is as likely as all the others together.
  const fixed = { level: { first: 1, step: 0 }, handicap: -Math.log(levels.length) };
  const factors = [[...dispersions, { dispersion: POISSON }], [fixed, ...levels], ...others];
  const bank = new Bank({ ...usual, factors });
  const build = (choice: Choice) =>
    bank.structure(sum(range(factors.length).map((f) => choice[f] * bank.combinations(f))));
  const kept = searchChoices(
    factors.map(({ length }) => length),
    (choice) => filter.score(build(choice))[0] - build(choice).handicap,
    1,
  ).slice(0, MOST_CANDIDATES);
  const total = sum(kept.map(({ weight }) => weight));
  const blend = {
    candidates: kept.map(({ choice }) => ({ structure: build(choice), power: 0 })),
    weights: kept.map(({ weight }) => weight / total),
  };
  return { ...fitted, blend };
}
