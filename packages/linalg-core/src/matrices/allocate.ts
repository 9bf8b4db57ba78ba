/** V8 keeps an array this short on its heap, which is quicker than any buffer. */
const SHORT = 8;

/** Zeroed arrays of these lengths, cut from one buffer, because each allocation has a fixed cost. */
export function allocate(...lengths: number[]): Float64Array[] {
  const isShort = lengths.every((length) => length <= SHORT);
  return cut(isShort ? undefined : new ArrayBuffer(8 * totalLength(lengths)), 0, lengths);
}

export function totalLength(lengths: readonly number[]): number {
  return lengths.reduce((sum, length) => sum + length, 0);
}

/** Arrays that follow each other in a buffer, from its number `offset` on. Without one, each has its own. */
export function cut(
  buffer: ArrayBuffer | undefined,
  offset: number,
  lengths: readonly number[],
): Float64Array[] {
  // Not `map`, for the reason that `collect` gives.
  const arrays: Float64Array[] = [];
  for (const length of lengths) {
    arrays.push(buffer ? new Float64Array(buffer, 8 * offset, length) : new Float64Array(length));
    offset += length;
  }
  return arrays;
}
