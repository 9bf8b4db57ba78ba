/** A number for people: a few significant digits, but a whole part in full. Missing is `NA`. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return 'NA';
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  const size = Math.abs(value);
  if (size >= 1e12 || (size < 1e-4 && size > 0)) return value.toExponential(digits - 1);
  if (Number.isInteger(value) || size >= 10 ** (digits - 1)) return value.toFixed(0);
  return value.toPrecision(digits);
}
