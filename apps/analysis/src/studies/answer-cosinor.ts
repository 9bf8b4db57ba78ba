import { type CosinorOptions, fitCosinor } from '@undula/fmm';
import { range } from '@undula/linalg-core/internal/arrays';
import { attempt } from '@undula/linalg-core/internal/checks';
import { groupRows } from '@undula/tables/internal';
import type { Reader } from '../input/reader.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { joinAnswers } from './join-answers.js';
import { answerStudy } from './answer-study.js';
import type { CycleFlags } from './flags.js';
import { readObservations } from './observations.js';

export interface CosinorFlags extends CycleFlags, Pick<CosinorOptions, 'errors'> {
  readonly by?: string;
  readonly nsim?: number;
  readonly seed?: number;
}

/** The mean, amplitude and peak time of a table's rhythm, or of each group's. */
export async function answerCosinor(read: Reader, flags: CosinorFlags, run: Run): Promise<Answer> {
  const { by, trend, harmonics, errors, level, nsim, seed } = flags;
  const data = await readObservations(read, { ...flags, group: by }, flags.period, run.notices);
  const { y, clock, covariates, axis, unit } = data;
  const fitRows = (rows: readonly number[]) => {
    const take = <T>(values: ArrayLike<T>) => rows.map((row) => values[row]);
    const fit = fitCosinor(take(y), {
      period: clock.period,
      timePoints: clock.timePoints && take(clock.timePoints),
      covariates: Object.fromEntries(
        Object.entries(covariates).map(([name, cells]) => [name, take(cells)]),
      ),
      ...{ trend, harmonics, errors, level, nsim, seed },
    });
    // The fitted values are in the order of the times, which the JSON does not hold.
    return { ...fit, fittedValues: undefined };
  };
  if (by === undefined) {
    const fit = fitRows(range(y.length));
    return answerStudy(fit, () => fit.summary().rows, data, run);
  }
  const groups = Array.from(groupRows([data.groups]), ([name, rows]) => ({
    name,
    answer: attempt(() => {
      const fit = fitRows(rows);
      const text = `${by} ${name}\n${String(fit.summary())}`;
      return { ...answerStudy(fit, () => fit.summary().rows, { axis }, { notices: [] }), text };
    }),
  }));
  const { answers, ...joined } = joinAnswers('group', groups, run);
  const text = [...answers.map(({ answer }) => answer.text), ...(unit ? [unit] : [])].join('\n\n');
  return { ...joined, text, json: { ...joined.json, unit }, parts: () => [{ text }] };
}
