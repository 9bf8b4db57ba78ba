import { compareManyRhythms, type ComparisonRow } from '@undula/fmm';
import type { Cell } from '@undula/linalg-core';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import type { Reader } from '../input/reader.js';
import { readNumbers } from '../input/series.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { readSamples } from '../screen/read-samples.js';
import { answerStudy } from './answer-study.js';
import type { CycleFlags } from './flags.js';
import { sampleColumns } from './sample-columns.js';

export interface CompareFlags extends CycleFlags {
  readonly reference?: string;
  readonly groups?: readonly string[];
  readonly times?: readonly number[];
  readonly id?: string;
}

/** Compares the groups in each row of a genes × samples table. */
export async function compareRows(
  read: Reader,
  labels: readonly string[],
  flags: CompareFlags,
  run: Run,
): Promise<Answer> {
  const { period, reference, harmonics, level } = flags;
  if (typeof period === 'string')
    throw usageError(
      phrase`${argument('period')} must be a plain number, in the unit of the times.`,
    );
  const { notices } = run;
  const { source, id, samples: numeric } = await readSamples(read, flags, notices);
  const samples = sampleColumns(numeric, labels, flags.times, notices);

  const columns = samples.map(({ name }) => readNumbers(source, name));
  const series = Array.from(columns[0], (_, i) => columns.map((column) => column[i]));
  const found = compareManyRhythms(series, {
    timePoints: samples.map(({ time }) => time),
    groups: samples.map(({ group }) => group),
    period,
    reference,
    harmonics,
    level,
    names: series.map((_, i) => String((id && source.table[id][i]) ?? `row ${i + 1}`)),
  });
  const study = { samples, ...found };
  return answerStudy(study, () => found.rows.map(flatten), {}, run);
}

/** One line of the CSV. */
function flatten({ name, error, groups, differences, pValues, qValues }: ComparisonRow) {
  const cells: Record<string, Cell> = { name };
  const put = (prefix: string, values: object | null) => {
    for (const [key, value] of Object.entries(values ?? {}))
      cells[`${prefix}.${key}`] = value as Cell;
  };
  put('pValue', pValues);
  put('qValue', qValues);
  for (const { group, ...rhythm } of groups) put(group, rhythm);
  for (const { group, ...terms } of differences)
    for (const [term, interval] of Object.entries(terms)) {
      const { estimate, lower, upper, pValue } = interval ?? {};
      put(`${group} vs ${groups[0].group}.${term}`, { estimate, lower, upper, pValue });
    }
  return { ...cells, error };
}
