/** Evenly spaced values, with both ends. A lone one lies in the middle. */
export function spaced(from: number, to: number, count: number): Float64Array {
  if (count === 1) return Float64Array.of((from + to) / 2);
  return new Float64Array(count).map((_, i) => from + ((to - from) * i) / (count - 1));
}
