import type { Notice, Series, WithNotices } from '@undula/linalg-core';
import { checkBoolean, checkOptions, toSeries } from '@undula/linalg-core/internal/checks';
import { note, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { counted, deepFreeze, printsAs } from '@undula/linalg-core/internal/results';
import {
  type Differences,
  compareProfiles,
  type GroupTests,
  buildProfiles,
  testGroups,
} from './contrasts.js';
import { doubtCoverage, doubtNoise, doubtRhythm } from './doubts.js';
import { estimateRhythm, type RhythmEstimate } from './estimate.js';
import {
  doubtShapes,
  type Group,
  GROUP_OPTIONS,
  type GroupOptions,
  readGroups,
  shapesNotCompared,
} from './groups.js';
import { harmonicDesign, type Harmonics } from './harmonic-design.js';
import { type Labels, readLabels, rowsByLabel } from './labels.js';
import { checkVaries, pick, presentRows, type Schedule, type Setting } from './observations.js';
import { describeRhythm, type Rhythm } from './rhythm.js';
import { estimatePopulation, type SubjectRhythm } from './subjects.js';
import { formatRows, formatSetting, rhythmRows, toRow, type StudySummary } from './tables.js';

/** The options of {@link compareRhythms}. */
export interface CompareOptions extends GroupOptions {
  /**
   * The subject of each observation, if subjects were followed over time. The intervals and tests
   * then rest on how much the subjects differ.
   */
  readonly subjects?: Labels;
  /**
   * Whether a subject's label in several groups is one individual, which is then compared with
   * itself. Default true. Set it to false if each group numbers its own subjects afresh.
   */
  readonly paired?: boolean;
}

/** One group's rhythm. */
export interface GroupRhythm extends Rhythm {
  /** Its label. */
  readonly group: string;
  /** Each subject's own rhythm, if there are subjects. */
  readonly subjects?: readonly SubjectRhythm[];
}

/** What {@link compareRhythms} found. */
export interface RhythmComparison extends WithNotices {
  /** Each group's rhythm, with the reference first. */
  readonly groups: readonly GroupRhythm[];
  /**
   * The difference of each other group from the reference group. These p-values do not allow for
   * the number of groups.
   */
  readonly differences: readonly (Differences & { readonly group: string })[];
  /** The p-values of "all groups are alike in this". */
  readonly pValues: GroupTests;
  /** The rhythms, differences and tests, which print as tables. */
  summary(): StudySummary;
}

const someNotRhythmic = () =>
  warning(
    'NO_RHYTHM',
    'Since a group has no clear rhythm, the tests of all groups cannot find a difference in peak time or shape. The others may still differ: compare them without it.',
  );

/**
 * Tests whether the rhythms of groups differ in mean, amplitude, peak time or shape. Each group may
 * have its own times and its own amount of noise.
 *
 * @param y - The observations of all the groups together.
 * @param options - The time and the group of each observation, the period, and any `subjects`.
 *
 * @example
 * ```ts
 * import { compareRhythms } from 'undula/fmm';
 *
 * const y = [5.1, 7.4, 7.7, 5.2, 2.3, 2.5, 3.4, 5.1, 6.8, 6.6, 4.9, 3.2];
 * const timePoints = y.map((_, i) => 4 * (i % 6));
 * const groups = y.map((_, i) => (i < 6 ? 'control' : 'treated'));
 * const { differences, pValues } = compareRhythms(y, { timePoints, period: 24, groups });
 * console.log(differences[0].acrophase, pValues.amplitude);
 * ```
 */
export function compareRhythms(y: Series, options: CompareOptions): RhythmComparison {
  checkOptions('compareRhythms', options, [...GROUP_OPTIONS, 'subjects', 'paired']);
  const data = toSeries('y', y);
  const { groups, harmonics, schedule } = readGroups(options, data.length);
  const subjects =
    options.subjects == null
      ? undefined
      : readLabels('subjects', options.subjects, data.length, options.timePoints);
  const paired = checkBoolean('paired', options.paired ?? true);
  const notices: Notice[] = [];
  const fits = groups.map((group) => {
    if (!subjects) return estimateGroup(group, data, schedule, harmonics, notices);
    const members = rowsByLabel(subjects, group.rows);
    return estimatePopulation(group.owner, data, members, schedule, harmonics, notices);
  });
  const rhythms = fits.map(({ estimate, ...rest }, g) => ({
    group: groups[g].label,
    ...describeRhythm(estimate, schedule),
    ...rest,
  }));
  const estimates = fits.map(({ estimate }, g) => (paired ? estimate : setApart(estimate, g)));
  notices.push(...notePairing(estimates));
  const profiles = buildProfiles(estimates);
  const differences = groups.slice(1).map(({ label }, g) => ({
    group: label,
    ...compareProfiles(profiles[g + 1], profiles[0], schedule),
  }));
  const pValues = testGroups(profiles);
  notices.unshift(...rhythms.flatMap((rhythm, g) => doubtRhythm(groups[g].owner, rhythm)));
  const rhythmic = rhythms.filter((rhythm) => rhythm.rhythmic).length;
  if (rhythmic > 1 && rhythmic < groups.length) notices.push(someNotRhythmic());
  if (pValues.shape === null && harmonics !== 1) notices.push(shapesNotCompared());
  if ((pValues.shape ?? 1) < 1 - schedule.level)
    notices.push(...doubtShapes(groups, schedule.angles));
  const found = { groups: rhythms, differences, pValues, ...withNotices(notices) };
  return deepFreeze({ ...found, summary: () => summarize(found, schedule) });
}

function estimateGroup(
  { owner, rows: all }: Group,
  y: Float64Array,
  schedule: Schedule,
  harmonics: Harmonics,
  notices: Notice[],
): { estimate: RhythmEstimate } {
  const rows = presentRows(y, all);
  const [values, times, angles] = [y, schedule.times, schedule.angles].map((x) => pick(x, rows));
  const design = harmonicDesign(owner, angles, harmonics, 1);
  checkVaries(owner, values);
  const { estimate, residuals } = estimateRhythm(design, values);
  notices.push(...doubtCoverage(owner, angles), ...doubtNoise(owner, times, residuals));
  return { estimate };
}

/** The estimate, with labels for its subjects that no other group has. */
function setApart(estimate: RhythmEstimate, group: number): RhythmEstimate {
  const { peaks } = estimate;
  return {
    ...estimate,
    deviations: undefined,
    peaks: peaks && new Map(Array.from(peaks, ([label, peak]) => [`${group}:${label}`, peak])),
  };
}

function notePairing(estimates: readonly RhythmEstimate[]): Notice[] {
  const labels = estimates.flatMap(({ deviations }) => [...(deviations?.keys() ?? [])]);
  const places = [...rowsByLabel(labels).values()];
  const shared = places.filter(({ length }) => length > 1).length;
  if (shared === 0) return [];
  const rest = places.length - shared;
  return [
    note(
      'PAIRED_SUBJECTS',
      `The tests are paired, since ${counted(shared, 'subject')} ${shared === 1 ? 'is' : 'are'} in several groups${rest > 0 ? `, beside ${rest} in only one` : ''}.`,
      { remedy: { option: 'paired', value: false, when: 'If each group has its own individuals' } },
    ),
  ];
}

function summarize(
  { groups, differences, pValues }: Omit<RhythmComparison, 'summary'>,
  setting: Setting,
): StudySummary {
  const terms = ['mesor', 'amplitude', 'acrophase', 'sharpness', 'skew'] as const;
  const tests = ['mesor', 'rhythm', 'amplitude', 'acrophase', 'shape'] as const;
  const own = groups.flatMap((rhythm) =>
    rhythmRows(rhythm).map((row) => ({ group: rhythm.group, ...row })),
  );
  const gaps = differences.flatMap((difference) =>
    terms.map((term) => ({
      group: `${difference.group} − ${groups[0].group}`,
      ...toRow(term, difference[term]),
    })),
  );
  const overall = tests
    .filter((term) => pValues[term] !== null)
    .map((term) => toRow(term, { pValue: pValues[term] }));
  const counts = groups.flatMap(({ subjects }) => subjects?.length ?? []);
  const footing = counts.length > 0 ? ` of ${counts.join(' and ')} subjects` : '';
  const rows = [...own, ...gaps, ...overall.map((row) => ({ group: 'all groups', ...row }))];
  return printsAs({ rows }, () =>
    [
      `Rhythms of ${groups.length} groups${footing}: ${formatSetting(setting)}`,
      formatRows(own),
      `Differences\n${formatRows(gaps)}`,
      `Are all groups alike?\n${formatRows(overall)}`,
    ].join('\n\n'),
  );
}
