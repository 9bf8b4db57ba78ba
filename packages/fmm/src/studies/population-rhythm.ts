import type { Notice, Series, WithNotices } from '@undula/linalg-core';
import { checkOptions, toSeries } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze, printsAs } from '@undula/linalg-core/internal/results';
import { doubtRhythm } from './doubts.js';
import { type Harmonics, readHarmonics } from './harmonic-design.js';
import { type Labels, readLabels, rowsByLabel } from './labels.js';
import { readSchedule, STUDY_OPTIONS, type StudyOptions } from './observations.js';
import { describeRhythm, type Rhythm } from './rhythm.js';
import { estimatePopulation, type SubjectRhythm } from './subjects.js';
import { formatRows, formatSetting, rhythmRows, type StudySummary } from './tables.js';

/** The options of {@link populationRhythm}. */
export interface PopulationOptions extends StudyOptions {
  /** The subject of each observation. */
  readonly subjects: Labels;
  /** How many harmonics each subject's curve has. Default `auto`. */
  readonly harmonics?: Harmonics;
}

/** The rhythm of the subjects' mean curve. */
export interface PopulationRhythm extends Rhythm, WithNotices {
  /** Each subject's own rhythm. */
  readonly subjects: readonly SubjectRhythm[];
  /** The estimates, which print as a table. */
  summary(): StudySummary;
}

const OWNER = 'The population';

/**
 * Estimates the rhythm of a population from several subjects that were each followed over time. Its
 * intervals rest on how much the subjects differ, so the noise may be correlated within a subject.
 *
 * @param y - The observations of all the subjects together.
 * @param options - The time and the subject of each observation, and the period.
 *
 * @example
 * ```ts
 * import { populationRhythm } from 'undula/fmm';
 *
 * const y = [5, 9, 6, 2, 6, 9, 5, 3, 4, 8, 6, 1, 7, 11, 7, 3];
 * const timePoints = y.map((_, i) => 6 * (i % 4));
 * const subjects = y.map((_, i) => 'ABCD'[Math.floor(i / 4)]);
 * console.log(String(populationRhythm(y, { timePoints, period: 24, subjects }).summary()));
 * ```
 */
export function populationRhythm(y: Series, options: PopulationOptions): PopulationRhythm {
  checkOptions('populationRhythm', options, [...STUDY_OPTIONS, 'subjects', 'harmonics']);
  const data = toSeries('y', y);
  const labels = readLabels('subjects', options.subjects, data.length, options.timePoints);
  const schedule = readSchedule(options, data.length);
  const harmonics = readHarmonics(options.harmonics ?? 'auto');
  const notices: Notice[] = [];
  const members = rowsByLabel(labels);
  const population = estimatePopulation(OWNER, data, members, schedule, harmonics, notices);
  const rhythm = describeRhythm(population.estimate, schedule);
  const { subjects } = population;
  const rows = rhythmRows(rhythm);
  const heading = `Population rhythm: ${subjects.length} subjects, ${formatSetting(schedule)}`;
  return deepFreeze({
    ...rhythm,
    subjects,
    ...withNotices([...doubtRhythm(OWNER, rhythm), ...notices]),
    summary: () => printsAs({ rows }, () => `${heading}\n\n${formatRows(rows)}`),
  });
}
