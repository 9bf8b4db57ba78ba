import { type ScreenOptions, screenRhythms } from '@undula/fmm';
import { listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { printable } from '@undula/linalg-core/internal/results';
import { findSampleGroups, groupRows } from '@undula/tables/internal';
import type { Reader } from '../input/reader.js';
import { readNumbers } from '../input/series.js';
import type { Source } from '../input/source.js';
import { type ClockFlags, scanOptions } from '../models/fmm/flags.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import { mergeNotices } from '../notices/merge-notices.js';
import type { CommonFlags } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import { type GeneFlags, type GeneTable, readSamples, takeSamples } from './read-samples.js';
import { screenClock, type ScreenClockFlags } from './screen-clock.js';
import { screenParts } from './screen-parts.js';

export interface ScreenFlags
  extends CommonFlags, Omit<ClockFlags, 'period'>, ScreenClockFlags, GeneFlags {
  readonly test?: ScreenOptions['test'];
  readonly trend?: boolean | number;
  readonly nsim?: number;
  readonly pool?: boolean;
}

/** Each row under its name. A name that repeats gets its row's number too. A column left out is a gap. */
function rowsByName(
  source: Source,
  id: string | undefined,
  columns: readonly string[],
  without: readonly string[],
): Record<string, number[]> {
  const values = columns.map((name) =>
    without.includes(name) ? new Float64Array(source.rows).fill(NaN) : readNumbers(source, name),
  );
  const rows = new Map<string, number[]>();
  for (let i = 0; i < source.rows; i++) {
    const name = String((id === undefined ? null : source.table[id][i]) ?? `row ${i + 1}`);
    rows.set(
      rows.has(name) ? `${name} (row ${i + 1})` : name,
      values.map((column) => column[i]),
    );
  }
  return Object.fromEntries(rows);
}

/** Tests each row of a genes × times table for a rhythm. The table is read with a header. */
export async function answerScreen(
  read: Reader,
  flags: ScreenFlags,
  run: Run,
  sheet?: Reader,
): Promise<Answer> {
  const table = await readSamples(read, flags, run.notices, sheet);
  const groups = findGroups(table, flags);
  if (groups.size < 2) return screenSamples(table, flags, run);

  const opening = `${table.groups ? 'The sheet of samples tells' : 'The names of the samples tell'} the groups ${listNames([...groups.keys()])} apart`;
  const remedy = { option: 'pool', value: true, when: 'If they are replicates' };
  // These flags have a value for every sample, so they describe one design.
  if ((flags.times ?? flags.covariate ?? flags.nPeriods) !== undefined) {
    if (!flags.covariate)
      run.notices.push(warning('SAMPLE_GROUPS', `${opening}, but they were pooled.`, { remedy }));
    return screenSamples(table, flags, run);
  }
  run.notices.push(note('SAMPLE_GROUPS', `${opening}, so each is screened by itself.`, { remedy }));
  const answers: (Answer & { name: string })[] = [];
  for (const [name, own] of groups) {
    const seed = flags.seed ?? answers.at(0)?.seed;
    answers.push({
      name,
      ...(await screenSamples(
        takeSamples(table, own),
        { ...flags, seed },
        { ...run, notices: [] },
      )),
    });
  }
  return joinScreens(answers, run.notices);
}

/** The places of each group's samples. A covariate that the user names may stand for the groups in their names. */
function findGroups({ samples, groups }: GeneTable, flags: ScreenFlags): Map<string, number[]> {
  if (flags.pool) return new Map();
  if (groups) return groupRows([groups]);
  const named = flags.covariates ? [] : findSampleGroups(samples);
  return new Map(
    Array.from(named, ([group, own]) => [group, own.map((name) => samples.indexOf(name))]),
  );
}

function joinScreens(
  answers: readonly (Answer & { name: string })[],
  notices: readonly DatedNotice[],
): Answer {
  const [{ seed }] = answers;
  const rows = answers.flatMap(({ name, rows: own }) =>
    own.map((row) => ({ group: name, ...row })),
  );
  return {
    text: answers.map(({ name, text }) => `group = ${printable(name)}\n${text}`).join('\n\n'),
    json: { seed, rows },
    rows,
    notices: [...notices, ...mergeNotices(answers)],
    seed,
    *parts(plot) {
      for (const { name, parts } of answers) {
        const [lead, ...others] = parts(plot);
        yield { ...lead, heading: name, parts: others };
      }
    },
  };
}

async function screenSamples(
  { source, id, samples: columns, times: given, covariates }: GeneTable,
  flags: ScreenFlags,
  { notices, onProgress }: Run,
): Promise<Answer> {
  const { test, trend, nsim, seed, jobs: workers = 1 } = flags;
  const without = (flags.without ?? []).map((name) => source.resolve(name));
  const { period, timePoints } = screenClock(columns, { ...flags, times: given }, notices);
  const series = rowsByName(source, id, columns, without);
  const options = {
    ...scanOptions(flags),
    period,
    timePoints,
    test,
    trend,
    covariates,
    counts: flags.counts,
    sampleNames: flags.nPeriods === undefined ? columns : undefined,
    nsim,
    seed,
    onProgress,
  };
  const found =
    workers === 1
      ? screenRhythms(series, options)
      : await (await import('@undula/parallel')).screenRhythms(series, { ...options, workers });
  const times = flags.nPeriods === undefined ? timePoints : undefined;
  return {
    text: String(found.summary()),
    json: { seed: found.seed, timePoints, librarySizes: found.librarySizes, rows: found.rows },
    rows: found.rows.map((row) => ({ ...row })),
    notices: [...notices, ...found.notices],
    seed: found.seed,
    parts: (plot) => screenParts(found, plot, { series, timePoints: times }),
  };
}
