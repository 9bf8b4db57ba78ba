import type { TimeAxis } from '@undula/calendar';
import type { Notice } from '@undula/linalg-core';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { type LeadTime, type Period, stepsStraddle } from './periods.js';

/** With fewer paths beyond it, a stock's chance of running out is uncertain by over a third. */
const LEAST_BEYOND = 10;

/** The codes of the notices that a lead time adds to those of its forecast. */
export const LEAD_TIME_CODES = ['PARTIAL_PERIOD', 'STEPS_ACROSS_PERIODS', 'FEW_PATHS'];

export function notePeriods(
  leadTime: LeadTime,
  axis: TimeAxis | null,
  periods: readonly Period[],
): Notice[] {
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const notices: Notice[] = [];
  if (first.begun)
    notices.push(
      note(
        'PARTIAL_PERIOD',
        `The first ${leadTime} has begun already, so its total is that of only ${counted(first.steps, 'step')} to come.`,
      ),
    );
  if (last.cut)
    notices.push(
      note(
        'PARTIAL_PERIOD',
        `The forecast ends within the last ${leadTime}, so its total is that of only ${counted(last.steps, 'step')}.`,
      ),
    );
  if (stepsStraddle(leadTime, axis))
    notices.push(
      note(
        'STEPS_ACROSS_PERIODS',
        `A step that lies in two ${leadTime}s counts wholly in the one that holds its date.`,
      ),
    );
  return notices;
}

/** `tail` is the share of the paths that should lie beyond the stock. */
export function warnOfFewPaths(nsim: number, tail: number): Notice[] {
  const needed = Math.round(LEAST_BEYOND / tail);
  if (nsim >= needed) return [];
  return [
    warning('FEW_PATHS', `${nsim} paths are too few to find the stock for this service level.`, {
      remedy: { option: 'nsim', value: needed },
    }),
  ];
}
