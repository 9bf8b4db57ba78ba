import { isRecord } from '../inputs/check-type.js';

const DEEPEST = 40;

/** JSON has no NaN, no infinities and no −0, so they are written as text. */
const encodeNumber = (value: number) =>
  Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);

/** Plain data as JSON values, with the keys sorted so that its text is the same every time. */
export function encode(value: unknown): unknown {
  if (value instanceof Float64Array) return { $float64: Array.from(value, encodeNumber) };
  if (typeof value === 'number')
    return typeof encodeNumber(value) === 'number' ? value : { $number: encodeNumber(value) };
  if (Array.isArray(value)) return value.map(encode);
  if (!isRecord(value)) return value;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return Object.fromEntries(keys.sort().map((key) => [key, encode(value[key])]));
}

export function decode(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST) throw new RangeError('It is nested too deeply.');
  if (Array.isArray(value)) return value.map((item) => decode(item, depth + 1));
  if (!isRecord(value)) return value;
  if (Array.isArray(value.$float64)) return Float64Array.from(value.$float64, Number);
  if ('$number' in value) return Number(value.$number);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, decode(item, depth + 1)]),
  );
}

/** The 32-bit FNV-1a hash of the UTF-16 code units of encoded data's JSON text. */
export function checksum(encoded: unknown): string {
  const text = JSON.stringify(encoded);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
