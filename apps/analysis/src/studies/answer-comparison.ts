import { compareRhythms } from '@undula/fmm';
import { usageError } from '../errors/usage-error.js';
import type { Reader } from '../input/reader.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { answerStudy } from './answer-study.js';
import { type CompareFlags, compareRows } from './compare-rows.js';
import { readObservations } from './observations.js';

/** Tests whether groups differ in their rhythms: the groups of a table's rows, or of its columns. */
export async function answerComparison(
  read: Reader,
  flags: CompareFlags,
  run: Run,
  sheet?: Reader,
): Promise<Answer> {
  if (flags.groups || sheet) return compareRows(read, flags, run, sheet);
  if (flags.group === undefined)
    throw usageError('A comparison needs groups.', {
      option: 'group',
      when: 'To name their column',
      otherwise: {
        option: 'groups',
        when: "For a genes × samples table, to give the columns' groups",
      },
    });
  const data = await readObservations(read, flags, flags.period, run.notices);
  const { harmonics, level, paired, reference = data.firstGroup } = flags;
  const { y, clock, groups } = data;
  const subjects = flags.subject === undefined ? undefined : data.subjects;
  const found = compareRhythms(y, {
    ...clock,
    groups,
    subjects,
    paired,
    reference,
    harmonics,
    level,
  });
  return answerStudy(found, () => found.summary().rows, data, run);
}
