import type { Notice } from '@undula/linalg-core';
import { warning } from '@undula/linalg-core/internal/notices';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { isLone } from './fit-knots.js';

/** Whether many counts pile up at values that have no neighbour just above, as rounded reports do. */
function isHeaped(sorted: Float64Array): boolean {
  const times = new Map<number, number>();
  for (const count of sorted) times.set(count, (times.get(count) ?? 0) + 1);
  const heaps = [...times].filter(
    ([count, n]) =>
      count > 0 && count < sorted[sorted.length - 1] && n >= 8 && !times.has(count + 1),
  );
  return heaps.reduce((total, [, n]) => total + n, 0) > 0.15 * sorted.length;
}

/** Shapes of the counts that `np` follows badly. */
export function shapeNotices(counts: Float64Array): Notice[] {
  const sorted = counts.toSorted();
  const [largest, next] = [sorted[sorted.length - 1], sorted[sorted.length - 2]];
  return [
    isHeaped(sorted) &&
      warning(
        'UNSUITED_TRANSFORMATION',
        "The counts are heaped at a few values, and 'np' spreads each heap over the unseen counts above it.",
        { remedy: { option: 'transformation', value: 'empirical', when: 'To keep the heaps' } },
      ),
    sorted.length >= 10 &&
      isLone(largest, next) &&
      sortedQuantile(sorted, 0.5) > 0 &&
      warning(
        'LONE_COUNT',
        `The count ${largest} is over ten times any other. The forecast's mean allows for another like it, so prefer its median; or set that count to missing.`,
      ),
  ].filter((notice) => notice !== false);
}
