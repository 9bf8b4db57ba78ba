/** So many counts in a row, at 0 or at the bound, are a spell. */
export const SPELL = 10;

export function longestRun(counts: Float64Array, belongs: (count: number) => boolean): number {
  let [run, longest] = [0, 0];
  for (const count of counts) longest = Math.max(longest, (run = belongs(count) ? run + 1 : 0));
  return longest;
}
