import { through, toBand } from '@undula/forecast-core/internal';
import type { Band } from '@undula/linalg-core';
import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import type { Moments } from '../../filter/moments.js';
import type { FitRecord } from '../record.js';
import { toPosterior } from './predictor-parts.js';
import { listSubjects } from './subjects.js';
import { takeApart } from './take-apart.js';

/** The options of {@link DGLMFit.regions}. */
export interface RegionsOptions {
  /** The probability of the bands. Default 0.95. */
  readonly predCred?: number;
}

/** One of the series of a model, such as a region, on a scale on which they can be compared. */
export interface Region {
  /** Its name, as `components` has it. */
  readonly name: string;
  /** Its trend at each time, without its offset. So with a population as the offset, it is a rate. */
  readonly level: Band;
}

export function listRegions(
  record: FitRecord,
  smoothed: () => Moments,
  options: RegionsOptions,
): Region[] {
  checkOptions('regions', options, ['predCred']);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const posterior = toPosterior(record, smoothed(), predCred);
  // An outcome's further predictors, such as a variance, are on other scales.
  const isSeries = ([outcome, a]: readonly number[]) =>
    a < record.model.outcomes[outcome].columns.length;
  return listSubjects(record.model)
    .filter(({ place }) => place && isSeries(place))
    .map((subject) => {
      const { trend } = takeApart(record, subject, posterior).latent;
      return {
        name: subject.name,
        level: toBand(trend.map((level) => through(level, subject.link.back))),
      };
    });
}
