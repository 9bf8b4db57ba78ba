/** Whether a file's first 256 bytes are those of EDF, or of BDF, its variant with 24 bits. */
export function findEdfFormat(bytes: Uint8Array): 'EDF' | 'BDF' | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 256));
  // Aligned text may start with a 0 and spaces too, but it has lines.
  if (head.length < 256 || /[\n\r]/.test(head.slice(168))) return undefined;
  if (head.startsWith('\xFFBIOSEMI')) return 'BDF';
  return /^0[ \0]{7}/.test(head) && /^ *\d+[ \0]*$/.test(head.slice(184, 192)) ? 'EDF' : undefined;
}
