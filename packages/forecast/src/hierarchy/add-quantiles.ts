import type { Predicted } from './move.js';

const HALVINGS = 50;

/** The sum of parts that all err together, which is the widest that it can be. */
export function addQuantiles(parts: readonly Predicted[]): Predicted {
  const add = (measure: (part: Predicted) => number) =>
    parts.reduce((sum, part) => sum + measure(part), 0);
  const quantile = (p: number) => add((part) => part.quantile(p));
  return {
    mean: add(({ mean }) => mean),
    variance: add(({ variance }) => Math.sqrt(variance)) ** 2,
    low: add(({ low }) => low),
    high: add(({ high }) => high),
    counts: parts.every(({ counts }) => counts),
    quantile,
    cdf(value) {
      let [below, above] = [0, 1];
      for (let i = 0; i < HALVINGS; i++) {
        const p = (below + above) / 2;
        if (quantile(p) <= value) below = p;
        else above = p;
      }
      return below === 0 ? 0 : above;
    },
  };
}
