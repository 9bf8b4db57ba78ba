import { range } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { TEMPERING } from './tuning.js';

/** A candidate: one option of each factor. */
export type Choice = readonly number[];

export interface Weighted {
  readonly choice: Choice;
  readonly weight: number;
}

/**
 * Weighs the candidates near the best, heaviest first. `sizes` has the number of options of each
 * factor, and `score` gives a log posterior. The first two factors stand in for each other, so
 * every pair of them is tried.
 */
export function searchChoices(
  sizes: readonly number[],
  score: (choice: Choice) => number,
  rounds: number,
): Weighted[] {
  const seen = new Map<string, { choice: Choice; score: number; isDone: boolean }>();
  const visit = (choice: Choice) => {
    const key = choice.join();
    if (seen.has(key)) return;
    const value = score(choice);
    seen.set(key, { choice, score: Number.isFinite(value) ? value : -Infinity, isDone: false });
  };
  const rank = () => [...seen.values()].sort((a, b) => b.score - a.score);
  const cross = (choice: Choice) => {
    for (const first of range(sizes[0]))
      for (const second of range(sizes[1])) visit([first, second, ...choice.slice(2)]);
  };
  /** Takes the best option of each factor in turn, until none is better. */
  const climb = (start: Choice) => {
    let best = start;
    const scoreOf = (choice: Choice) => (visit(choice), seen.get(choice.join())?.score ?? 0);
    for (let before; before !== best;) {
      before = best;
      for (const factor of range(sizes.length).reverse())
        for (const option of range(sizes[factor])) {
          const other = best.with(factor, option);
          if (scoreOf(other) > scoreOf(best)) best = other;
        }
    }
  };

  // A long season or a control is of no use while the level wanders enough to follow it, so the climb starts steady.
  climb(sizes.map(() => 0));
  cross(rank()[0].choice);
  climb(rank()[0].choice);
  for (let round = 0; round < rounds; round++) {
    const next = rank().find(({ isDone }) => !isDone);
    if (!next) break;
    next.isDone = true;
    for (const [factor, size] of sizes.entries())
      for (const option of range(size)) visit(next.choice.with(factor, option));
  }
  cross(rank()[0].choice);

  const ranked = rank();
  const weights = ranked.map((each) => Math.exp(TEMPERING * (each.score - ranked[0].score)));
  const total = sum(weights);
  return ranked.map(({ choice }, i) => ({ choice, weight: weights[i] / total }));
}
