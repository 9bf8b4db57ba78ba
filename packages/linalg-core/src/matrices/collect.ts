/**
 * `map`, for small arrays that hot code reads. Once V8 optimizes a call of `map`, it gives another
 * kind of array, and every function that had met the first kind is compiled again.
 */
export function collect<T, U>(items: readonly T[], make: (item: T, i: number) => U): U[] {
  const results: U[] = [];
  for (let i = 0; i < items.length; i++) results.push(make(items[i], i));
  return results;
}
