import { type Notice, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';
import { inner } from '../model/least-squares.js';
import { meanAliases } from './aliasing.js';
import { doubtCoverage } from './doubts.js';
import type { RhythmEstimate } from './estimate.js';
import { harmonicDesign, type Harmonics } from './harmonic-design.js';
import { checkVaries, pick, presentRows, type Schedule } from './observations.js';
import { LEAST_SUBJECTS } from './peak-times.js';
import { toTime } from './rhythm.js';

/** One subject's own rhythm. */
export interface SubjectRhythm {
  /** Its label. */
  readonly subject: string;
  /** The number of its values. */
  readonly observations: number;
  /** Its mean over a whole cycle. */
  readonly mesor: number;
  /** Its amplitude. */
  readonly amplitude: number;
  /** The time of its cosine's peak. */
  readonly acrophase: number;
}

/** Fits each subject alone. The population's coefficients are the mean of theirs, which are a sample. */
export function estimatePopulation(
  owner: string,
  y: Float64Array,
  members: ReadonlyMap<string, readonly number[]>,
  { angles, period }: Schedule,
  harmonics: Harmonics,
  notices: Notice[],
): { estimate: RhythmEstimate; subjects: SubjectRhythm[] } {
  const refusals: string[] = [];
  const fits = [...members].flatMap(([subject, all]) => {
    const [name, rows] = [`Subject ${describe(subject)}`, presentRows(y, all)];
    try {
      const { regression, size, aliases } = harmonicDesign(name, pick(angles, rows), harmonics, 0);
      const { coordinates } = regression.project(pick(y, rows));
      notices.push(...doubtCoverage(name, pick(angles, rows)));
      return { subject, rows, aliases, terms: regression.coefficients(coordinates).slice(0, size) };
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      refusals.push(error.message);
      return [];
    }
  });
  const count = fits.length;
  if (count < LEAST_SUBJECTS)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      [
        `${owner} needs at least ${LEAST_SUBJECTS} subjects that can each be fitted, but has ${count}.`,
        ...(refusals.length > 0
          ? [refusals[0], 'If each subject gives one value, leave the subjects out.']
          : []),
      ].join(' '),
    );
  if (refusals.length > 0)
    notices.push(
      warning(
        'SKIPPED_SUBJECTS',
        `${owner} leaves out ${counted(refusals.length, 'subject')}. ${refusals.slice(0, 3).join(' ')}`,
      ),
    );
  checkVaries(
    owner,
    pick(
      y,
      fits.flatMap(({ rows }) => rows),
    ),
  );

  const size = fits.every(({ terms }) => terms.length === 5) ? 5 : 3;
  const values = range(size).map((j) => mean(fits.map(({ terms }) => terms[j])));
  const gaps = values.map((centre, j) => fits.map(({ terms }) => terms[j] - centre));
  // Rounding stands in for the spread of a term in which the subjects are identical.
  const floor = 1e-26 * inner(values, values);
  const covariance = gaps.map((a) =>
    gaps.map((b) => inner(a, b) / (count * (count - 1)) + (a === b ? floor : 0)),
  );
  const subjects = fits.map(({ subject, rows, terms: [mesor, c, s] }) => ({
    subject,
    observations: rows.length,
    mesor,
    amplitude: Math.hypot(c, s),
    acrophase: toTime(Math.atan2(s, c), period),
  }));
  if (Math.hypot(values[1], values[2]) < 0.7 * mean(subjects.map(({ amplitude }) => amplitude)))
    notices.push(
      warning(
        'SUBJECTS_OUT_OF_PHASE',
        `${owner} has subjects that peak at different times, so the amplitude of their mean curve is well below their own.`,
      ),
    );
  const aliases = size === 5 ? meanAliases(fits.map((fit) => fit.aliases)) : [];
  const scale = Math.sqrt(count * (count - 1));
  const deviations = new Map(
    fits.map(({ subject }, k) => [subject, gaps.map((gap) => gap[k] / scale)]),
  );
  const peaked = fits.filter(
    ({ terms: [mesor, c, s] }) => Math.hypot(c, s) > 1e-12 * Math.abs(mesor),
  );
  const peaks =
    peaked.length < LEAST_SUBJECTS
      ? undefined
      : new Map(peaked.map(({ subject, terms: [, c, s] }) => [subject, Math.atan2(s, c)]));
  return {
    estimate: {
      values,
      covariance,
      degrees: count - 1,
      source: 'subjects',
      aliases,
      deviations,
      peaks,
    },
    subjects,
  };
}
