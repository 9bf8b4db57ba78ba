/** Each run of missing values, from its first index to the one after its last. */
export function listGaps(values: Float64Array): [number, number][] {
  const gaps: [number, number][] = [];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    const from = i;
    while (Number.isNaN(values[i])) i++;
    gaps.push([from, i]);
  }
  return gaps;
}

/** Fills, in place, each gap of at most `longest` values: with a line, or at an end with the nearest value. */
export function bridge(values: Float64Array, longest = Infinity): Float64Array {
  for (const [from, to] of listGaps(values)) {
    if (to - from > longest || to - from === values.length) continue;
    const before = values[from > 0 ? from - 1 : to];
    const after = to < values.length ? values[to] : before;
    for (let i = from; i < to; i++)
      values[i] = before + ((after - before) * (i - from + 1)) / (to - from + 1);
  }
  return values;
}

/** Whether the lead has every value from one index to another, both included. */
export function isWhole(values: Float64Array, from: number, to: number): boolean {
  if (from < 0 || to >= values.length) return false;
  for (let i = Math.floor(from); i <= to; i++) if (Number.isNaN(values[i])) return false;
  return true;
}
