import { populationRhythm } from '@undula/fmm';
import type { Reader } from '../input/reader.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { answerStudy } from './answer-study.js';
import type { CycleFlags } from './flags.js';
import { readObservations } from './observations.js';

/** The rhythm that a table's subjects share. */
export async function answerPopulation(read: Reader, flags: CycleFlags, run: Run): Promise<Answer> {
  const data = await readObservations(read, flags, flags.period, run.notices);
  const { harmonics, level } = flags;
  const { y, clock, subjects } = data;
  const found = populationRhythm(y, { ...clock, subjects, harmonics, level });
  return answerStudy(found, () => found.subjects, data, run);
}
