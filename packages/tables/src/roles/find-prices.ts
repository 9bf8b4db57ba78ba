import { isPriceName, isVolumeName } from './column-kinds.js';

/** What to model in a market's table: the close beside a high and a low, or else both the price and the volume. */
export function findPrices(numeric: readonly string[]): string[] | undefined {
  const has = (word: string) =>
    numeric.some((name) => new RegExp(`(^|\\W)${word}$`, 'i').test(name));
  const prices = numeric.filter(isPriceName);
  if (prices.length === 0) return undefined;
  if (has('high') && has('low')) return prices.slice(0, 1);
  const volumes = numeric.filter(isVolumeName);
  return volumes.length > 0
    ? numeric.filter((name) => prices.includes(name) || volumes.includes(name))
    : undefined;
}
