/** The q-value of each p-value: the least, over ranks from its own on, of p × count/rank. */
export function benjaminiHochberg(pValues: readonly number[]): number[] {
  const descending = pValues.map((_, i) => i).sort((a, b) => pValues[b] - pValues[a]);
  const qValues = [...pValues];
  let least = 1;
  for (const [k, i] of descending.entries()) {
    least = Math.min(least, pValues[i] * (pValues.length / (pValues.length - k)));
    qValues[i] = least;
  }
  return qValues;
}
