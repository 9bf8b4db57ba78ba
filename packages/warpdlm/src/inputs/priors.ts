import { UndulaError } from '@undula/linalg-core';
import { checkNumber, checkOptions } from '@undula/linalg-core/internal/checks';
import type { ModelSpec } from '../model/spec.js';
import type { WarpOptions } from './options.js';

/** The keys of the option `prior`, in the order of the variances. */
export const PRIOR_KEYS = ['V', 'W', 'slope'] as const;

export function readPriors(
  given: WarpOptions['prior'],
  type: ModelSpec['type'],
): ModelSpec['priors'] {
  const all = given ?? {};
  checkOptions('prior', all, PRIOR_KEYS);
  if (type === 'level' && all.slope != null)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      "prior.slope was given, but the type 'level' has no slope. ",
      { remedy: { option: 'type', value: 'trend' } },
    );
  return PRIOR_KEYS.slice(0, type === 'level' ? 2 : 3).map((key) => {
    const prior = all[key];
    if (prior == null) return null;
    checkOptions(`prior.${key}`, prior, ['df', 'variance']);
    return {
      df: checkNumber(`prior.${key}.df`, prior.df, { above: 0, max: 1e9 }),
      variance: checkNumber(`prior.${key}.variance`, prior.variance, { above: 0, max: 1e100 }),
    };
  });
}
