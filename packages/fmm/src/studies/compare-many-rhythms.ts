import { type OnProgress, UndulaError, type WithNotices } from '@undula/linalg-core';
import {
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  isList,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { warning, withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { type ManySeries, namedSeries } from '../inputs/many-series.js';
import { benjaminiHochberg } from '../screen/benjamini-hochberg.js';
import {
  type Differences,
  compareProfiles,
  type GroupTests,
  type Profile,
  buildProfiles,
  testGroups,
} from './contrasts.js';
import { doubtCoverage } from './doubts.js';
import { estimateRhythm } from './estimate.js';
import {
  doubtShapes,
  GROUP_OPTIONS,
  type GroupOptions,
  readGroups,
  shapesNotCompared,
} from './groups.js';
import { harmonicDesign } from './harmonic-design.js';
import { checkVaries, pick, presentRows, type Setting } from './observations.js';
import { toTime } from './rhythm.js';

/** The options of {@link compareManyRhythms}. */
export interface CompareManyOptions extends GroupOptions {
  /** A name for each series, in place of its key or index. They may repeat. */
  readonly names?: readonly string[];
  /** A function that is told how many series are done. */
  readonly onProgress?: OnProgress;
}

/** One group of one series. */
export interface GroupPoint {
  /** The group's label. */
  readonly group: string;
  /** The mean over a whole cycle. */
  readonly mesor: number;
  /** The amplitude. */
  readonly amplitude: number;
  /** The time of the cosine's peak, or null without a clear rhythm. */
  readonly acrophase: number | null;
  /** The p-value of "the amplitude is 0". */
  readonly pValue: number;
}

/** One series' comparison. Where there is none, `error` says why. */
export interface ComparisonRow {
  /** The series' name, or its index. */
  readonly name: string;
  /** Why it was not compared. */
  readonly error?: string;
  /** Each group's rhythm, with the reference first. */
  readonly groups: readonly GroupPoint[];
  /** The difference of each other group from the reference group. */
  readonly differences: readonly (Differences & { readonly group: string })[];
  /** The p-values of "all groups are alike in this". */
  readonly pValues: GroupTests | null;
  /** Each test's false discovery rate over the series (Benjamini and Hochberg). */
  readonly qValues: GroupTests | null;
}

/** Many comparisons in brief. */
export interface ManyComparisonsSummary {
  /** The number of series that were compared. */
  readonly compared: number;
  /** For each test, the number with a q-value below 0.05. */
  readonly differing: GroupTests;
  /** The ten whose rhythms differ most clearly. */
  readonly top: readonly ComparisonRow[];
  /** The summary as aligned tables. */
  toString(): string;
}

/** What {@link compareManyRhythms} found. */
export interface ManyComparisons extends WithNotices {
  /** One row for each series, in the order given. */
  readonly rows: readonly ComparisonRow[];
  /** The counts and the clearest differences, which print as tables. */
  summary(): ManyComparisonsSummary;
}

const TESTS = ['mesor', 'rhythm', 'amplitude', 'acrophase', 'shape'] as const;

/**
 * Runs {@link compareRhythms} on many series that have the same times and groups, such as genes,
 * and adds q-values that allow for their number.
 *
 * @param series - The series, with a value for each sample. A table has a column for each series.
 * @param options - The time and the group of each sample, and the period.
 *
 * @example
 * ```ts
 * import { compareManyRhythms } from 'undula/fmm';
 *
 * const per1 = [5.1, 7.4, 7.7, 5.2, 2.3, 2.5, 3.4, 5.1, 6.8, 6.6, 4.9, 3.2];
 * const actb = [9.1, 8.8, 9.2, 9.0, 8.9, 9.3, 9.2, 9.1, 8.7, 9.0, 9.2, 8.9];
 * const timePoints = per1.map((_, i) => 4 * (i % 6));
 * const groups = per1.map((_, i) => (i < 6 ? 'WT' : 'KO'));
 * console.log(compareManyRhythms({ per1, actb }, { timePoints, period: 24, groups }).rows[0].qValues);
 * ```
 */
export function compareManyRhythms(
  series: ManySeries,
  options: CompareManyOptions,
): ManyComparisons {
  checkOptions('compareManyRhythms', options, [...GROUP_OPTIONS, 'names', 'onProgress']);
  const onProgress = checkOptionalFunction('onProgress', options.onProgress);
  const entries = namedSeries('series', series);
  const { names = entries.map(([name]) => name) } = options;
  if (!isList(names) || names.length !== entries.length)
    throw invalidArgument('names', `an array of ${entries.length} names`, names);
  const length = entries.map(([, values]) => values).find(isList)?.length ?? 0;
  const { groups, harmonics, schedule } = readGroups(options, length);
  const buildDesign = (owner: string, rows: readonly number[]) =>
    harmonicDesign(owner, pick(schedule.angles, rows), harmonics, 1);
  const complete = groups.map(({ owner, rows }) => buildDesign(owner, rows));
  const labels = groups.map(({ label }) => label);

  const estimateRhythms = (given: unknown) => {
    const y = toSeries('values', given);
    if (y.length !== length)
      throw new UndulaError('INVALID_DATA', `It has ${y.length} values, and not ${length}.`);
    return groups.map(({ owner, rows: all }, g) => {
      const rows = presentRows(y, all);
      const design = rows.length === all.length ? complete[g] : buildDesign(owner, rows);
      const values = pick(y, rows);
      checkVaries(owner, values);
      return estimateRhythm(design, values).estimate;
    });
  };
  const rows = withQValues(
    entries.map(([, given], i): ComparisonRow => {
      const name = names[i];
      if (i % 500 === 0) onProgress?.({ done: i, total: entries.length });
      try {
        return comparisonRow(name, labels, buildProfiles(estimateRhythms(given)), schedule);
      } catch (error) {
        if (!(error instanceof UndulaError)) throw error;
        const nothing = { groups: [], differences: [], pValues: null, qValues: null };
        return { name, error: error.message, ...nothing };
      }
    }),
  );
  onProgress?.({ done: rows.length, total: rows.length });

  const notices = groups.flatMap(({ owner, rows }) =>
    doubtCoverage(owner, pick(schedule.angles, rows)),
  );
  const skipped = rows.filter(({ error }) => error !== undefined).length;
  const unclear = rows.filter((row) => row.groups.some(({ acrophase }) => acrophase === null));
  if (skipped > 0)
    notices.push(
      warning(
        'SKIPPED_SERIES',
        `${skipped} of the ${rows.length} series could not be compared. Their rows say why.`,
      ),
    );
  if (unclear.length > 0)
    notices.push(
      warning(
        'NO_RHYTHM',
        `In ${unclear.length} of the ${rows.length} series a group has no clear rhythm, so its peak time and shape are left empty.`,
      ),
    );
  if (harmonics !== 1 && complete.some(({ size }) => size < 5)) notices.push(shapesNotCompared());
  if (rows.some(({ qValues }) => (qValues?.shape ?? 1) < 1 - schedule.level))
    notices.push(...doubtShapes(groups, schedule.angles));
  return deepFreeze({ rows, ...withNotices(notices), summary: () => summarize(rows) });
}

function comparisonRow(
  name: string,
  labels: readonly string[],
  profiles: readonly Profile[],
  setting: Setting,
): ComparisonRow {
  const groups = profiles.map(({ mesor, amplitude, acrophase, pValue }, g) => ({
    group: labels[g],
    mesor: mesor.values[0],
    amplitude: amplitude.values[0],
    acrophase: pValue < 1 - setting.level ? toTime(acrophase.values[0], setting.period) : null,
    pValue,
  }));
  const differences = labels
    .slice(1)
    .map((group, g) => ({ group, ...compareProfiles(profiles[g + 1], profiles[0], setting) }));
  return { name, groups, differences, pValues: testGroups(profiles), qValues: null };
}

function withQValues(rows: readonly ComparisonRow[]): ComparisonRow[] {
  const adjusted = rows.map(({ pValues }) => pValues && { ...pValues });
  for (const test of TESTS) {
    const tested = adjusted.flatMap((tests) => (tests?.[test] == null ? [] : tests));
    const qValues = benjaminiHochberg(tested.map((tests) => Number(tests[test])));
    for (const [k, tests] of tested.entries()) tests[test] = qValues[k];
  }
  return rows.map((row, i) => ({ ...row, qValues: adjusted[i] }));
}

function summarize(rows: readonly ComparisonRow[]): ManyComparisonsSummary {
  const compared = rows.filter(({ pValues }) => pValues !== null);
  const [mesor, rhythm, amplitude, acrophase, shapes] = TESTS.map(
    (test) => compared.filter(({ qValues }) => (qValues?.[test] ?? 1) < 0.05).length,
  );
  const shape = compared.some(({ qValues }) => qValues?.shape != null) ? shapes : null;
  const differing = { mesor, rhythm, amplitude, acrophase, shape };
  const top = compared
    .toSorted((a, b) => Number(a.pValues?.rhythm) - Number(b.pValues?.rhythm))
    .slice(0, 10);
  return printsAs({ compared: compared.length, differing, top }, () =>
    [
      `Comparison of rhythms: ${compared.length} of ${rows.length} series compared`,
      `Series that differ at q < 0.05\n${formatTable(TESTS, [TESTS.map((test) => differing[test])])}`,
      `The q-values of the clearest differences in rhythm\n${formatTable(
        ['name', ...TESTS],
        top.map(({ name, qValues }) => [name, ...TESTS.map((test) => qValues?.[test])]),
      )}`,
    ].join('\n\n'),
  );
}
