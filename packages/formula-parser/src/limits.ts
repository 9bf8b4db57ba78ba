/** Input past these limits is refused before it can exhaust time, memory or the stack. */
export const LIMITS = {
  characters: 10_000,
  nesting: 100,
  operators: 1_000,
  terms: 2_000,
  columns: 5_000,
  cells: 200_000_000,
  sequence: 1_000_000,
} as const;
