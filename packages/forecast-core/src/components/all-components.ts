import type { Components, ComponentsOptions } from '@undula/linalg-core';
import { extent } from '@undula/linalg-core/internal/statistics';

/** Any fit that can be taken apart. */
export interface Decomposable {
  components(options?: ComponentsOptions): Components;
}

/** Whether it is only a constant that nobody observes, as a normal's variance mostly is. */
function isBare({ observation, parts, trend }: Components): boolean {
  const [low, high] = extent(trend.estimate);
  return (
    parts.length === 0 && observation.every(Number.isNaN) && high - low <= 1e-6 * Math.abs(high)
  );
}

/** The components of each of a fit's series that has any to show. */
export function allComponents(
  fit: Decomposable,
  { predCred }: Pick<ComponentsOptions, 'predCred'> = {},
): Components[] {
  const first = fit.components({ predCred });
  const others = first.available.slice(1).map((series) => fit.components({ predCred, series }));
  return [first, ...others.filter((components) => !isBare(components))];
}
