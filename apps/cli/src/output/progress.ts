import type { OnProgress } from '@undula/linalg-core';

export const CLEAR_LINE = '\r\x1b[K';
/** Milliseconds before the first report, and between reports. */
export const INTERVAL = 200;

/** Runs some work with a percentage on standard error, if that is a terminal. */
export async function withProgress<T>(
  work: (onProgress: OnProgress | undefined) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(undefined);
  let shownAt = performance.now();
  try {
    return await work(({ done, total }) => {
      if (performance.now() - shownAt < INTERVAL) return;
      shownAt = performance.now();
      process.stderr.write(`${CLEAR_LINE}Fitting… ${Math.floor((100 * done) / total)}%`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
