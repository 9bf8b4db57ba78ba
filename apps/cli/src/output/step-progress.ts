import type { StepProgress } from '@undula/analysis/stream';
import { CLEAR_LINE, INTERVAL } from './progress.js';

/** Where standard error is a log and no terminal, it gets a line after so many milliseconds. */
const LOG_INTERVAL = 30_000;

function formatDuration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${seconds} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** How far a step has come, and how long the rest of it will take at the same pace. */
export function describeProgress(
  { step, done, total, unit }: StepProgress,
  elapsed: number,
): string {
  if (total === undefined) return `${step}: ${done} ${unit}`;
  const left =
    done > 0 && elapsed > 0
      ? `, about ${formatDuration((elapsed * (total - done)) / done)} left`
      : '';
  return `${step}: ${done} of ${total} ${unit}${left}`;
}

/** Runs some work of several steps, with its progress on standard error. */
export async function withStepProgress<T>(
  work: (onProgress: (progress: StepProgress) => void) => Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr;
  let shownAt = performance.now();
  let begun = { step: '', at: shownAt };
  try {
    return await work((progress) => {
      const now = performance.now();
      if (progress.step !== begun.step) begun = { step: progress.step, at: now };
      if (now - shownAt < (isTTY ? INTERVAL : LOG_INTERVAL)) return;
      shownAt = now;
      const words = describeProgress(progress, now - begun.at);
      process.stderr.write(isTTY ? CLEAR_LINE + words : `${words}\n`);
    });
  } finally {
    if (isTTY) process.stderr.write(CLEAR_LINE);
  }
}
