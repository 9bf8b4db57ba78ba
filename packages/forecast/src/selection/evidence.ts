import { range } from '@undula/linalg-core/internal/arrays';
import type { BankKind } from '../bank/bank.js';
import type { Structure } from '../bank/candidate.js';
import { getBank } from '../bank/get-bank.js';
import { likelihoodPower } from '../tuning.js';

const MOST_SWEEPS = 3;
/** A candidate this much less likely than the best is forgotten. */
const NEGLIGIBLE = 1e-6;

/** How well the candidates of a bank predicted a series, as plain data. */
export interface Evidence {
  readonly kind: BankKind;
  /** The candidates that are worth remembering, and the likelihood of each over that of the best. */
  readonly ids: Int32Array;
  readonly likelihoods: Float64Array;
  /** The id of the best, and its log likelihood. */
  readonly best: number;
  readonly top: number;
}

export interface Scorer {
  /** A log likelihood for each power. */
  score(structure: Structure): number[];
}

/**
 * Scores every combination of a bank's crossed factors, and from the best of them tries each
 * factor's parts in turn while that helps. A season as long as `span` is not tried.
 * `hint` is the candidate that was best before some days were accounted for. That changes only the
 * regressors' prior, which is the last factor, and how the level wanders, which is the first.
 * A series that `isGrowing` has given the evidence that a handicap asks for. A search that `isBrief`
 * tries the second season once, after all else, since that has most of the states. */
export function gatherEvidence(
  kind: BankKind,
  scorer: Scorer,
  {
    span,
    count,
    hint,
    isGrowing,
    isBrief,
  }: { span: number; count: number; hint?: number; isGrowing: boolean; isBrief: boolean },
): Evidence {
  const bank = getBank(kind);
  const { factors, powers, crossed } = bank.plan;
  const tried = new Set<number>();
  const [ids, logLikes]: number[][] = [[], []];
  let [best, top] = [0, -Infinity];

  function visit(index: number): void {
    if (tried.has(index)) return;
    tried.add(index);
    const structure = bank.structure(index);
    if (structure.seasons.some(({ period }) => period >= span)) return;
    const scores = scorer.score(structure);
    for (let lane = 0; lane < scores.length; lane++) {
      ids.push(index * powers.length + lane);
      const score = scores[lane] - (isGrowing ? 0 : structure.handicap);
      logLikes.push(score);
      if (score > top) [best, top] = [index * powers.length + lane, score];
    }
  }

  const tryFactor = (factor: number) =>
    bank.neighbours(Math.floor(best / powers.length), factor).forEach(visit);
  if (isBrief) {
    visit(Math.floor((hint ?? 0) / powers.length));
    const hasWeek = kind.periods.length > 1;
    if (hint === undefined)
      [0, 1, ...(kind.regressors ? [factors.length - 1] : []), ...(hasWeek ? [2] : [])].forEach(
        tryFactor,
      );
  } else if (hint === undefined) {
    for (const index of range(bank.combinations(crossed)))
      if (bank.structure(index).handicap === 0) visit(index);
    // Seasons come first, since what they leave decides the rest.
    const isSeasonal = (factor: number) => Number(factors[factor].some(({ season }) => season));
    const order = range(factors.length).sort((a, b) => isSeasonal(b) - isSeasonal(a));
    for (let sweep = 0, before = -1; sweep < MOST_SWEEPS && best !== before; sweep++) {
      before = best;
      order.forEach(tryFactor);
    }
    if (bank.plan.restart) {
      const before = best;
      let index = Math.floor(best / powers.length);
      for (const [factor, part] of bank.plan.restart) index = bank.neighbours(index, factor)[part];
      for (const factor of bank.plan.restart.keys()) bank.neighbours(index, factor).forEach(visit);
      if (best !== before) order.forEach(tryFactor);
    }
  } else {
    visit(Math.floor(hint / powers.length));
    [factors.length - 1, 0].forEach(tryFactor);
  }
  const power = likelihoodPower(kind.coarse || kind.small, count);
  const likelihoods = logLikes.map((value) => Math.exp(power * (value - top)));
  const matters = (_: number, i: number) => likelihoods[i] > NEGLIGIBLE;
  return {
    kind,
    ids: new Int32Array(ids.filter(matters)),
    likelihoods: new Float64Array(likelihoods.filter(matters)),
    best,
    top,
  };
}
