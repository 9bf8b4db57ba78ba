interface Vertex {
  readonly x: readonly number[];
  readonly value: number;
}

/**
 * Nelder and Mead's simplex search for a minimum, from `start` with edges of length `step`. It ends
 * when the vertices' values agree within `tolerance`, or when `mayContinue` says no.
 */
export function nelderMead(
  objective: (x: readonly number[]) => number,
  start: readonly number[],
  step: number,
  tolerance: number,
  mayContinue: () => boolean,
): Vertex {
  const at = (x: readonly number[]): Vertex => ({ x, value: objective(x) });
  const between = (from: readonly number[], to: readonly number[], share: number) =>
    at(from.map((x, i) => x + share * (to[i] - x)));
  const byValue = (a: Vertex, b: Vertex) => a.value - b.value || 0;
  let simplex = [at(start), ...start.map((x, i) => at(start.with(i, x + step)))].sort(byValue);
  const n = start.length;
  const size = () => Math.max(...simplex[n].x.map((x, i) => Math.abs(x - simplex[0].x[i])));
  while (
    mayContinue() &&
    size() > 1e-9 &&
    (simplex[n].value - simplex[0].value > tolerance || size() > 1e-2)
  ) {
    const [best, worst] = [simplex[0], simplex[n]];
    const others = simplex.slice(0, n);
    const centre = start.map((_, i) => others.reduce((total, { x }) => total + x[i], 0) / n);
    let next = between(centre, worst.x, -1);
    if (next.value < best.value) next = [next, between(centre, worst.x, -2)].sort(byValue)[0];
    else if (next.value >= others[n - 1].value)
      next = [next, between(centre, worst.x, next.value < worst.value ? -0.5 : 0.5)].sort(
        byValue,
      )[0];
    simplex =
      next.value < worst.value
        ? [...others, next]
        : [best, ...simplex.slice(1).map(({ x }) => between(best.x, x, 0.5))];
    simplex.sort(byValue);
  }
  return simplex[0];
}
