import { checkInteger } from '../inputs/check-number.js';

/** The user's seed, checked; or a fresh one, which a result can report so that it repeats. */
export function resolveSeed(seed: unknown): number {
  if (seed === undefined) return Math.floor(Math.random() * 2 ** 32);
  return checkInteger('seed', seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

/** Scatters 32 bits, so that neighbouring inputs give unrelated outputs. */
export function scramble(bits: number): number {
  let x = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The seed of an independent stream, which depends only on `seed` and the stream's key. */
export function deriveSeed(seed: number, key: string | number): number {
  const text = `${seed}:${key}`;
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  for (let i = 0; i < text.length; i++) {
    low = scramble(low ^ text.charCodeAt(i));
    high = scramble(high + low);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
