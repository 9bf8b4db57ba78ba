import type { Notice, WithNotices } from '@undula/linalg-core';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { lazy, withLazy } from '@undula/linalg-core/internal/results';

/** Gives a fit its `notices` and `warnings`, which are worked out when one is first read. */
export function defineNotices(fit: WithNotices, find: () => readonly Notice[]): void {
  const found = lazy(() => withNotices(find()));
  withLazy(fit, { notices: () => found().notices, warnings: () => found().warnings });
}
