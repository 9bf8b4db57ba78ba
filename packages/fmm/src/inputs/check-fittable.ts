import { UndulaError } from '@undula/linalg-core';
import { extent } from '@undula/linalg-core/internal/statistics';

/** Refuses a series that is too short for so many parameters, or that has no rhythm to find. */
export function checkFittable(
  name: string,
  series: Float64Array,
  parameters: number,
  fewest = 5,
): void {
  let length = 0;
  for (let i = 0; i < series.length; i++) if (!Number.isNaN(series[i])) length++;
  if (length < Math.max(fewest, parameters)) {
    const need =
      parameters > fewest
        ? `the model has ${parameters} free parameters`
        : `a fit needs at least ${fewest}`;
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `${name} has ${length} observations to fit, but ${need}.`,
      { remedy: parameters > fewest ? { option: 'nback', when: 'For fewer waves' } : undefined },
    );
  }
  const [low, high] = extent(series);
  if (low === high)
    throw new UndulaError(
      'INVALID_DATA',
      `${name} is constant (every value is ${low}), so it has no waves.`,
    );
  if (!(high - low < 1e150 && high - low > 1e-150)) {
    throw new UndulaError(
      'INVALID_DATA',
      `${name} has a range of ${high - low}, whose square no number can hold. Change its unit.`,
    );
  }
}
