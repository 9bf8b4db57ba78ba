/** The first bytes, one character each, to match against a format's mark. */
export function signature(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 16));
}
