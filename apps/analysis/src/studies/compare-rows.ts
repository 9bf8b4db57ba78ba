import { compareManyRhythms, type ComparisonRow } from '@undula/fmm';
import type { Cell } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import type { Reader } from '../input/reader.js';
import { readNumbers } from '../input/series.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { type GeneFlags, readSamples, takeSamples } from '../screen/read-samples.js';
import { answerStudy } from './answer-study.js';
import { comparisonParts } from './comparison-parts.js';
import type { CycleFlags } from './flags.js';
import { sampleColumns } from './sample-columns.js';

export interface CompareFlags extends CycleFlags, GeneFlags {
  readonly reference?: string;
  readonly groups?: readonly string[];
  readonly minAmplitude?: number;
}

/** Compares the groups in each row of a genes × samples table. */
export async function compareRows(
  read: Reader,
  flags: CompareFlags,
  run: Run,
  sheet?: Reader,
): Promise<Answer> {
  const { period, reference, harmonics, level, counts, minAmplitude } = flags;
  if (typeof period === 'string')
    throw usageError(
      phrase`${argument('period')} must be a plain number, in the unit of the times.`,
    );
  const { notices } = run;
  const table = await readSamples(read, flags, notices, sheet);
  const { source, id } = table;
  for (const [name, cells] of Object.entries(table.covariates))
    if (cells.length !== table.samples.length)
      throw usageError(
        `The covariate ${describe(name)} has ${cells.length} values, but there are ${table.samples.length} columns.`,
      );
  const without = (flags.without ?? []).map((name) => source.resolve(name));
  const samples = sampleColumns(table, flags.groups, notices).filter(
    ({ name }) => !without.includes(name),
  );
  if (samples.length === 0) throw usageError('Every sample was left out.');
  const { covariates } = takeSamples(
    table,
    samples.map(({ name }) => table.samples.indexOf(name)),
  );

  const columns = samples.map(({ name }) => readNumbers(source, name));
  const series = Array.from(columns[0], (_, i) => columns.map((column) => column[i]));
  const found = compareManyRhythms(series, {
    timePoints: samples.map(({ time }) => time),
    groups: samples.map(({ group }) => group),
    period,
    reference,
    harmonics,
    level,
    counts,
    covariates,
    minAmplitude,
    sampleNames: samples.map(({ name }) => name),
    names: series.map((_, i) => String((id && source.table[id][i]) ?? `row ${i + 1}`)),
  });
  const study = { samples, ...found };
  return {
    ...answerStudy(study, () => listLines(found.rows), {}, run),
    parts: (plot) => comparisonParts(found, plot),
  };
}

/** The lines of the CSV. The columns are in one order, even if the first gene was not compared. */
function listLines(rows: readonly ComparisonRow[]) {
  const full = rows.find(({ pValues }) => pValues !== null) ?? rows[0];
  const blank = Object.fromEntries(Object.keys(flatten(full)).map((key) => [key, null]));
  return rows.map((row, i) => (i === 0 ? { ...blank, ...flatten(row) } : flatten(row)));
}

function flatten(row: ComparisonRow) {
  const { name, kind, kindQValue, rhythmicQValue, error, groups, differences, pValues, qValues } =
    row;
  const cells: Record<string, Cell> = { name, kind, kindQValue, rhythmicQValue };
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
