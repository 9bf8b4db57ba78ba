import type { BankKind } from '../bank/bank.js';
import { type BankNames, findCandidate, nameBank } from '../bank/candidate-names.js';
import { bankName, getBank } from '../bank/get-bank.js';
import { EVEN_PRIOR_SERIES } from '../tuning.js';
import type { Evidence } from './evidence.js';

const ROUNDS = 10;

/** How much more likely each candidate of a bank is than under an even prior. */
export interface Prior extends BankNames {
  readonly odds: Float64Array;
}

/** A prior for each kind of series, by its bank's name. */
export type Priors = Readonly<Record<string, Prior>>;

const knownOdds = new WeakMap<Prior, Float64Array>();

/** The odds of today's candidates, by id. One that the prior's own bank lacked has even odds. */
export function priorOdds(priors: Priors, kind: BankKind): Float64Array | undefined {
  const prior = priors[bankName(kind)] as Prior | undefined;
  if (!prior) return undefined;
  const bank = getBank(kind);
  const matchAll = () => {
    const names = nameBank(bank.plan);
    return new Float64Array(bank.combinations() * names.powers.length).map((_, id) => {
      const own = findCandidate(id, names, prior);
      return own === undefined ? 1 : prior.odds[own];
    });
  };
  const odds = knownOdds.get(prior) ?? matchAll();
  knownOdds.set(prior, odds);
  return odds;
}

/** The prior that makes several series most likely together, by EM. */
function learnPrior(series: readonly Evidence[]): Prior {
  const bank = getBank(series[0].kind);
  const candidates = bank.combinations() * bank.plan.powers.length;
  let odds = new Float64Array(candidates).fill(1);
  for (let round = 0; round < ROUNDS; round++) {
    const next = new Float64Array(candidates).fill(
      EVEN_PRIOR_SERIES / (EVEN_PRIOR_SERIES + series.length),
    );
    for (const { ids, likelihoods } of series) {
      let total = 0;
      for (let i = 0; i < ids.length; i++) total += odds[ids[i]] * likelihoods[i];
      const share = candidates / (total * (EVEN_PRIOR_SERIES + series.length));
      for (let i = 0; i < ids.length; i++) next[ids[i]] += odds[ids[i]] * likelihoods[i] * share;
    }
    odds = next;
  }
  // Three digits are all that matter, and keep a saved fit short.
  return { ...nameBank(bank.plan), odds: odds.map((value) => Number(value.toPrecision(3))) };
}

/** A prior for each bank that more than one series has. */
export function learnPriors(series: readonly Evidence[]): Priors {
  const byBank = new Map<string, Evidence[]>();
  for (const evidence of series) {
    const name = bankName(evidence.kind);
    if (!byBank.has(name)) byBank.set(name, []);
    byBank.get(name)?.push(evidence);
  }
  const shared = [...byBank].filter(([, group]) => group.length > 1);
  return Object.fromEntries(shared.map(([name, group]) => [name, learnPrior(group)]));
}
