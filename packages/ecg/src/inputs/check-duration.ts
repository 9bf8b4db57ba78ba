import { failure } from '@undula/linalg-core/internal/checks';
import { formatNumber } from '@undula/linalg-core/internal/results';

const MOST_DAYS = 62;

/** Refuses a length that only a damaged file or a wrong unit would give, and whose reading would not end. */
export function checkDuration(seconds: number): void {
  const days = seconds / 86_400;
  if (days > MOST_DAYS)
    throw failure(
      'LIMIT_EXCEEDED',
      `The record lasts ${formatNumber(days, 3)} days, and the limit is ${MOST_DAYS}. Check its unit of time, or take a part.`,
    );
}
