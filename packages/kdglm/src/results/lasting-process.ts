import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { stateNames } from '../blocks/names.js';
import type { BlockSpec } from '../blocks/spec.js';
import { stateGroups } from './components/state-groups.js';
import type { FitRecord } from './record.js';

/** A process whose coefficients sum to more than this takes over 50 steps to fade. */
const LASTING = 0.98;
/** Below this correlation, the data give only the sum of two states. */
const CONFOUNDED = -0.95;

/** The share of a steady value that a process carries on to the next step, and its gradient in the states. */
export function findPersistence({ products, size }: BlockSpec, process: number, m: Float64Array) {
  const gradient = new Float64Array(size);
  const shares = products
    .filter(({ row }) => row === process)
    .map(({ coefficient, constrained }) => {
      const share = constrained ? Math.tanh(m[coefficient]) : m[coefficient];
      gradient[coefficient] = constrained ? 1 - share ** 2 : 1;
      return share;
    });
  return { persistence: sum(shares), gradient };
}

/** An autoregression that starts anywhere and never fades is a second level, and only the priors divide the series between the two. */
export function lastingProcessNotices({ model, state: { m, C } }: FitRecord): Notice[] {
  const { block } = model;
  const n = block.size;
  if (block.products.length === 0) return [];
  const levels = stateGroups(model)
    .filter(({ role }) => role === 'polynomial' || role === 'regression')
    .map(({ states }) => states[0]);
  return [...new Set(block.products.map(({ row }) => row))].flatMap((process) => {
    const { persistence } = findPersistence(block, process, m);
    const level = levels.find(
      (i) => C[i * n + process] < CONFOUNDED * Math.sqrt(C[i * (n + 1)] * C[process * (n + 1)]),
    );
    if (level === undefined || !(persistence > LASTING)) return [];
    const names = stateNames(block);
    return warning(
      'CONFOUNDED_LEVEL',
      `${describe(names[process])} carries on ${formatNumber(100 * persistence, 3)}% of itself each step, so the data cannot tell it from ${describe(names[level])}: trust their sum, and neither alone. Have it start at rest and fade, with R1 = 0 and a1Coef = 0.5.`,
    );
  });
}
