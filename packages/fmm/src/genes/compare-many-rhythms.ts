import type { OnProgress, Table, WithNotices } from '@undula/linalg-core';
import {
  checkNumber,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  isList,
} from '@undula/linalg-core/internal/checks';
import { note, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import {
  type CountOptions,
  readCounts,
  TOO_FEW_READS,
  type WithLibraries,
} from '../counts/read-counts.js';
import { type ManySeries, namedSeries } from '../inputs/many-series.js';
import { readBaseline } from '../screen/baseline.js';
import { sharedVariance } from '../screen/notices.js';
import { oddSamples, readSampleNames } from '../screen/outliers.js';
import { commonLength } from '../screen/read-series.js';
import { doubtCoverage } from '../studies/doubts.js';
import {
  doubtShapes,
  GROUP_OPTIONS,
  type GroupOptions,
  readGroups,
  shapesNotCompared,
} from '../studies/groups.js';
import { pick } from '../studies/observations.js';
import { fitGenes } from './fit-genes.js';
import { designGroups } from './group-designs.js';
import { withKinds } from './kinds.js';
import { comparisonRow, type ComparisonRow, uncomparedRow, withQValues } from './rows.js';
import { type ManyComparisonsSummary, summarize } from './summary.js';

/** The options of {@link compareManyRhythms}. */
export interface CompareManyOptions extends GroupOptions, CountOptions {
  /**
   * Columns to fit beside the rhythm, with a value for each sample. A column of text, such as a
   * batch, gets an effect for each label. Each group has its own effects.
   */
  readonly covariates?: Table;
  /**
   * The least amplitude that counts as a rhythm for a series' `kind`. Default 0, or for counts 0.25,
   * which is 1.4-fold from trough to peak.
   */
  readonly minAmplitude?: number;
  /** A name for each series, in place of its key or index. They may repeat. */
  readonly names?: readonly string[];
  /** A function that is told how many series are done. */
  readonly onProgress?: OnProgress;
}

/** What {@link compareManyRhythms} found. */
export interface ManyComparisons extends WithNotices, WithLibraries {
  /** One row for each series, in the order given. */
  readonly rows: readonly ComparisonRow[];
  /** The length of a cycle. */
  readonly period?: number;
  /** The counts and the clearest differences, which print as tables. */
  summary(): ManyComparisonsSummary;
}

const OPTIONS = [
  ...GROUP_OPTIONS,
  'covariates',
  'counts',
  'minAmplitude',
  'names',
  'sampleNames',
  'onProgress',
] as const;
/** In log2 units. */
const MIN_AMPLITUDE_OF_COUNTS = 0.25;

/**
 * Runs {@link compareRhythms} on many series that have the same times and groups, such as genes,
 * and adds q-values that allow for their number. It says whether each gains, loses, changes or keeps
 * a rhythm. Raw counts of sequencing reads are recognized and normalized.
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
  checkOptions('compareManyRhythms', options, OPTIONS);
  const onProgress = checkOptionalFunction('onProgress', options.onProgress);
  const entries = namedSeries('series', series);
  const { names = entries.map(([name]) => name) } = options;
  if (!isList(names) || names.length !== entries.length)
    throw invalidArgument('names', `an array of ${entries.length} names`, names);
  const length = commonLength(entries.map(([, values]) => values));
  const { groups, harmonics, schedule } = readGroups(options, length);
  const sampleNames = readSampleNames(options.sampleNames, length);
  const baseline = readBaseline({ covariates: options.covariates }, schedule.times);
  const { designs, doubts } = designGroups(groups, schedule, baseline, harmonics);
  const expression = readCounts(entries, length, { ...options, sampleNames });
  const { librarySizes } = expression;
  const minAmplitude = checkNumber(
    'minAmplitude',
    options.minAmplitude ?? (librarySizes ? MIN_AMPLITUDE_OF_COUNTS : 0),
    { min: 0 },
  );

  const fits = fitGenes(expression, designs, length);
  const labels = groups.map(({ label }) => label);
  const tested = fits.map((fit, i) => {
    if (i % 500 === 0) onProgress?.({ done: i, total: fits.length });
    return typeof fit === 'string'
      ? uncomparedRow(names[i], fit)
      : comparisonRow(names[i], labels, fit.profiles(), schedule);
  });
  const degrees = fits.map((fit) => (typeof fit === 'string' ? undefined : fit.sharedDegrees));
  const rows = withKinds(withQValues(tested), degrees, minAmplitude);
  onProgress?.({ done: rows.length, total: rows.length });

  const outliers = fits.flatMap((fit) => (typeof fit === 'string' ? [] : [fit.outlier]));
  const skipped = rows.filter(
    ({ error }) => error !== undefined && !error.endsWith(TOO_FEW_READS),
  ).length;
  const unclear = rows.filter((row) => row.groups.some(({ acrophase }) => acrophase === null));
  const shapesDiffer = rows.some(({ qValues }) => (qValues?.shape ?? 1) < 1 - schedule.level);
  const notices = [
    ...expression.notices,
    sharedVariance(expression),
    ...groups.flatMap(({ owner, rows }) => doubtCoverage(owner, pick(schedule.angles, rows))),
    ...doubts,
    ...oddSamples(outliers, schedule.times, sampleNames),
    skipped > 0 &&
      warning(
        'SKIPPED_SERIES',
        `${skipped} of the ${rows.length} series could not be compared. Their rows say why.`,
      ),
    unclear.length > 0 &&
      note(
        'NO_RHYTHM',
        `In ${unclear.length} of the ${outliers.length} series that were compared, a group has no clear rhythm, so its peak time and shape are left empty.`,
      ),
    harmonics !== 1 && designs.some(({ complete }) => complete.size < 5) && shapesNotCompared(),
    ...(shapesDiffer ? doubtShapes(groups, schedule.angles) : []),
  ].filter((notice) => notice !== false);
  return deepFreeze({
    rows,
    period: schedule.period,
    ...(librarySizes && { librarySizes }),
    ...withNotices(notices),
    summary: () => summarize(rows),
  });
}
