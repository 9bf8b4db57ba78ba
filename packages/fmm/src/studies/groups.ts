import { type Notice, UndulaError } from '@undula/linalg-core';
import { checkChoice, describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { doubtShape } from './doubts.js';
import { type Harmonics, readHarmonics } from './harmonic-design.js';
import { type Labels, readLabels, rowsByLabel } from './labels.js';
import { pick, readSchedule, STUDY_OPTIONS, type StudyOptions } from './observations.js';

/** How observations fall into groups. */
export interface GroupOptions extends StudyOptions {
  /** The group of each observation. */
  readonly groups: Labels;
  /** The group that the others are compared with. Default: the first. */
  readonly reference?: string | number | boolean;
  /** How many harmonics each curve has. Default `auto`. With 1, shapes are not compared. */
  readonly harmonics?: Harmonics;
}

export const GROUP_OPTIONS = [...STUDY_OPTIONS, 'groups', 'reference', 'harmonics'] as const;

export const shapesNotCompared = (): Notice =>
  warning(
    'SHAPES_NOT_COMPARED',
    'Shapes are not compared: that takes 5 or more times spread over the cycle, and 8 observations a group or 5 a subject. The other tests take the rhythms to be cosines, and a sharp wave that is only shifted may seem to differ in amplitude or mean.',
  );

export interface Group {
  readonly label: string;
  /** How a message names it. */
  readonly owner: string;
  readonly rows: readonly number[];
}

/** A warning about the first group that has too few times to trust a difference in shape. */
export function doubtShapes(groups: readonly Group[], angles: Float64Array): Notice[] {
  return groups.flatMap(({ owner, rows }) => doubtShape(owner, pick(angles, rows))).slice(0, 1);
}

/** The groups, with the reference first, and what they share. */
export function readGroups(options: GroupOptions, length: number) {
  const members = rowsByLabel(readLabels('groups', options.groups, length, options.timePoints));
  const labels = [...members.keys()];
  if (labels.length < 2)
    throw new UndulaError(
      'INVALID_DATA',
      `A comparison needs at least 2 groups, but there ${labels.length === 1 ? `is only ${describe(labels[0])}` : 'are none'}.`,
    );
  const reference = checkChoice('reference', String(options.reference ?? labels[0]), labels);
  const groups: Group[] = [...members]
    .map(([label, rows]) => ({ label, owner: `Group ${describe(label)}`, rows }))
    .sort((a, b) => Number(b.label === reference) - Number(a.label === reference));
  const harmonics = readHarmonics(options.harmonics ?? 'auto');
  return { groups, harmonics, schedule: readSchedule(options, length) };
}
