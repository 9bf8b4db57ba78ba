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

/** How a bank is searched. */
export interface Search {
  /** A season as long as this is not tried. */
  readonly span: number;
  /** The number of values. */
  readonly count: number;
  /** The evidence from before some findings were accounted for. Those change only the regressors' prior and how the level wanders. */
  readonly earlier?: Evidence;
  /** Whether the series has given the evidence that a handicap asks for. */
  readonly isGrowing: boolean;
  /**
   * A long series tells its parts apart at once, so a `single` search tries each factor once. One that is
   * `brief` tries only some kinds of the second season, and those last, since that has most of the states.
   */
  readonly effort: 'full' | 'single' | 'brief';
}

/** A single search goes on from this many of an earlier one's best structures. */
const SHORTLIST = 4;

/** The structures of the likeliest candidates, the likeliest first. */
function rankStructures({ ids, likelihoods }: Evidence, lanes: number): number[] {
  const order = range(ids.length).sort((a, b) => likelihoods[b] - likelihoods[a]);
  return [...new Set(order.map((i) => Math.floor(ids[i] / lanes)))];
}

/** Scores every combination of a bank's crossed factors, and from the best of them tries each factor's parts in turn while that helps. */
export function gatherEvidence(
  kind: BankKind,
  scorer: Scorer,
  { span, count, earlier, isGrowing, effort }: Search,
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
  const effects = kind.regressors ? [factors.length - 1] : [];
  const seasons = range(factors.length).filter((factor) =>
    factors[factor].some(({ season }) => season),
  );
  const others = range(factors.length).filter((factor) => !seasons.includes(factor));
  if (earlier) {
    const ranked = rankStructures(earlier, powers.length);
    visit(Math.floor(earlier.best / powers.length));
    if (effort === 'full') [factors.length - 1, 0].forEach(tryFactor);
    if (effort === 'single') {
      ranked.slice(0, SHORTLIST).forEach(visit);
      effects.forEach(tryFactor);
    }
  } else if (effort === 'brief') {
    visit(0);
    [...seasons.slice(0, 1), ...others].forEach(tryFactor);
    // Of the second season, only the two strongest kinds are tried.
    if (seasons.length > 1)
      bank
        .neighbours(Math.floor(best / powers.length), seasons[1])
        .slice(-2)
        .forEach(visit);
  } else {
    for (const index of range(bank.combinations(crossed)))
      if (bank.structure(index).handicap === 0) visit(index);
    // Seasons come first, since what they leave decides the rest.
    const isSingle = effort === 'single';
    const order = isSingle
      ? [...seasons.slice(0, 1), ...others, ...seasons.slice(1)]
      : [...seasons, ...others];
    for (
      let sweep = 0, before = -1;
      sweep < (isSingle ? 1 : MOST_SWEEPS) && best !== before;
      sweep++
    ) {
      before = best;
      order.forEach(tryFactor);
    }
    const { restart } = bank.plan;
    if (restart) {
      const before = best;
      let index = Math.floor(best / powers.length);
      for (const [factor, part] of restart) index = bank.neighbours(index, factor)[part];
      if (isSingle) visit(index);
      for (const factor of restart.keys())
        if (!isSingle || seasons.includes(factor)) bank.neighbours(index, factor).forEach(visit);
      if (best !== before) (isSingle ? [0] : order).forEach(tryFactor);
    }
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
