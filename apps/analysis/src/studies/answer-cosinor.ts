import { fitCosinor } from '@undula/fmm';
import type { Reader } from '../input/reader.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { answerStudy } from './answer-study.js';
import type { CycleFlags } from './flags.js';
import { readObservations } from './observations.js';

export interface CosinorFlags extends CycleFlags {
  readonly nsim?: number;
  readonly seed?: number;
}

/** The mean, amplitude and peak time of a table's rhythm. */
export async function answerCosinor(read: Reader, flags: CosinorFlags, run: Run): Promise<Answer> {
  const data = await readObservations(read, flags, flags.period, run.notices);
  const { trend, harmonics, level, nsim, seed } = flags;
  const { y, clock, covariates } = data;
  const fit = fitCosinor(y, { ...clock, covariates, trend, harmonics, level, nsim, seed });
  // The fitted values are in the order of the times, which the JSON does not hold.
  const study = { ...fit, fittedValues: undefined };
  return answerStudy(study, () => fit.summary().rows, data, run);
}
