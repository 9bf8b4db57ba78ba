/** Zeroed arrays of these lengths, cut from one buffer, because each allocation has a fixed cost. */
export function allocate(...lengths: number[]): Float64Array[] {
  const buffer = new ArrayBuffer(8 * lengths.reduce((total, length) => total + length, 0));
  let offset = 0;
  return lengths.map((length) => {
    offset += length;
    return new Float64Array(buffer, 8 * (offset - length), length);
  });
}
