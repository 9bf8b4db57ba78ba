import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { extendNotice } from '@undula/linalg-core/internal/notices';

/** A notice of one series among several, which says whose it is. */
export const ofSeries = (name: string, notice: Notice): Notice =>
  extendNotice(notice, { before: `${describe(name)}: `, series: [name] });
