import type { Notice } from '@undula/linalg-core';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import {
  findWildValues,
  meanObserved,
  wildValueNotices,
} from '@undula/linalg-core/internal/statistics';
import { anglesOnClock } from '../inputs/clock.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { Layout } from '../refine/layout.js';
import { freeParameters } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';

/** Below this p-value a rhythm is clear. */
export const CLEAR = 0.05;

export function noRhythmNotices(name: string, pValue: number): Notice[] {
  if (pValue < CLEAR) return [];
  return [
    warning(
      'NO_RHYTHM',
      `There is no clear rhythm in ${name} (p = ${formatNumber(pValue, 2)}): noise often fits as well, so the peak time and the shape are not known.`,
    ),
  ];
}

/** What a reader of one channel's fit should know. */
export function fitNotices(
  { clock, solution, selection }: FitRecord,
  summarized: Float64Array,
): Notice[] {
  const notices: Notice[] = [];
  if (!solution.stable) {
    notices.push(
      warning(
        'UNSTABLE_FIT',
        'No stable fit was found: the curve leaves the data between observations, or waves cancel each other.',
        {
          remedy: {
            option: 'nback',
            when: 'For fewer waves',
            otherwise: { option: 'omegaMin', when: 'For wider ones' },
          },
        },
      ),
    );
  }
  if (selection.length > 1 && selection.length === solution.sharing.beta.length) {
    notices.push(
      warning(
        'MOST_WAVES',
        `BIC chose the most waves that were tried, ${selection.length}, so more might fit better.`,
        {
          remedy: { option: 'maxWaves', value: 2 * selection.length },
        },
      ),
    );
  }
  const parameters = freeParameters(new Layout(1, solution.sharing), solution);
  const angles = anglesOnClock(clock, clock.timePoints).filter(
    (_, i) => !Number.isNaN(summarized[i]),
  );
  const phases = new Set<number>();
  for (let i = 0; i < angles.length && phases.size < parameters; i++) {
    phases.add(Math.round((wrap(angles[i]) / TWO_PI) * 1e9) % 1e9);
  }
  if (phases.size < parameters) {
    notices.push(
      warning(
        'FEW_PHASES',
        `The data cover only ${phases.size} distinct times of the cycle, too few to settle ${parameters} parameters: other waves fit equally well.`,
      ),
    );
  }
  return notices;
}

/** The wild values that the waves do not follow. A sharp peak that comes back in each cycle is not one. */
export function wildNotices(
  { clock }: FitRecord,
  name: string,
  data: Float64Array,
  residuals: Float64Array,
): Notice[] {
  const { timePoints } = clock;
  if (timePoints.some((time, i) => time < timePoints[i - 1])) return [];
  const angles = anglesOnClock(clock, timePoints);
  const wild = findWildValues(data, false);
  const step =
    (TWO_PI * (timePoints[timePoints.length - 1] - timePoints[0])) / (clock.period * data.length);
  const centre = meanObserved(data);
  const lone = wild.filter(
    (i) =>
      Math.abs(residuals[i]) > Math.abs(data[i] - centre) / 4 &&
      wild.every((j) => j === i || Math.cos(angles[i] - angles[j]) < Math.cos(step)),
  );
  return wildValueNotices(
    name,
    lone.map((i) => ({ time: timePoints[i], value: data[i] })),
  );
}
