import type { ComponentsOptions } from '@undula/linalg-core';
import { checkChoice, checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';

/** The probability of the bands, and the index of the series that was asked for. */
export function readComponentsOptions(
  options: ComponentsOptions,
  available: readonly string[],
): { predCred: number; index: number } {
  checkOptions('components', options, ['predCred', 'series']);
  return {
    predCred: checkProbability('predCred', options.predCred ?? 0.95),
    index: available.indexOf(checkChoice('series', options.series ?? available[0], available)),
  };
}
