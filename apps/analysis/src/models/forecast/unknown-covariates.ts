import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import type { Roles } from '@undula/tables';
import type { ReadySeries } from './series.js';

/** Which of the proposed covariates could not be used. */
export function noteUnknownCovariates(roles: Roles, series: readonly ReadySeries[]): Notice[] {
  return roles.covariates.flatMap((name) => {
    const count = series.filter(({ covariates }) => !Object.hasOwn(covariates, name)).length;
    if (count === 0) return [];
    const where = count < series.length ? ` of ${count} series` : '';
    return note(
      'UNUSED_COLUMN',
      `${describe(name)} was left out${where}, since it has many gaps, or is not known to the end of the forecast.`,
    );
  });
}
