import { logBetaCdf } from '@undula/linalg-core/internal/special';

/** P(F > statistic). */
export function fTail(statistic: number, upper: number, lower: number): number {
  if (statistic <= 0) return 1;
  return Math.exp(logBetaCdf(Math.log(lower / (upper * statistic)), lower / 2, upper / 2));
}
