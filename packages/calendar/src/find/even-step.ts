import { extent, mean, sum } from '@undula/linalg-core/internal/statistics';

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

export const differences = (values: readonly number[]): number[] =>
  values.slice(1).map((value, i) => value - values[i]);

/** The longest step that reaches each of some ascending whole numbers, or 0 if there is only one. */
export const commonStep = (values: readonly number[]): number => differences(values).reduce(gcd, 0);

/** A rounded time may lie this share of a step off its axis. */
export const SLACK = 0.05;

/** The step of distinct, ascending numbers. Fractions such as 1949.083 may have been rounded. */
export function evenStep(values: readonly number[]): number {
  const gaps = differences(values);
  if (gaps.length === 0) return 1;
  if (gaps.every(Number.isInteger)) return commonStep(values);
  const span = values[values.length - 1] - values[0];
  const [smallest] = extent(gaps);
  const fits = (step: number, slack: number) =>
    values.every(
      (value) =>
        Math.abs((value - values[0]) / step - Math.round((value - values[0]) / step)) <= slack,
    );
  for (let parts = 1; parts <= 4; parts++) {
    const single = gaps.filter((gap) => gap < (1 + 0.5 / parts) * smallest);
    const rough = mean(single) / parts;
    const step = span / sum(gaps.map((gap) => Math.round(gap / rough)));
    // The step that the rounding hides is most often a short decimal, or a twelfth and the like.
    const neat = [Number(step.toPrecision(9)), 1 / Math.round(1 / step)];
    if (fits(neat[0], 1e-6) && String(neat[0]).length < 10) return neat[0];
    if (fits(neat[1], SLACK) && Number.isFinite(neat[1])) return neat[1];
    if (fits(step, SLACK)) return step;
  }
  return smallest;
}
