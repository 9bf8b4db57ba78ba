import type { ClockChange } from '@undula/linalg-core';
import {
  checkInteger,
  checkNumber,
  invalidArgument,
  isList,
  isRecord,
} from '@undula/linalg-core/internal/checks';

export function readClockChanges(given: unknown): ClockChange[] {
  if (given == null) return [];
  if (!isList(given)) throw invalidArgument('clockChanges', 'an array of { time, steps }', given);
  return Array.from(given, (change, i) => {
    const { time, steps } = isRecord(change) ? change : { time: undefined, steps: undefined };
    return {
      time: checkInteger(`clockChanges[${i}].time`, time, 1),
      steps: checkNumber(`clockChanges[${i}].steps`, steps, { integer: true }),
    };
  });
}

/** The steps that the local clock has made by a time. */
export function clockTime(changes: readonly ClockChange[], time: number): number {
  let clock = time;
  for (const change of changes) if (change.time <= time) clock += change.steps;
  return clock;
}
