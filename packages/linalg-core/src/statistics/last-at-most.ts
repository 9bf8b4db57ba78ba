/** The index of the last of the ascending values that is at most x, or −1. */
export function lastAtMost(ascending: Float64Array, x: number): number {
  let low = -1;
  let high = ascending.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
