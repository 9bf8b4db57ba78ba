import { timeAt, type TimeAxis } from '@undula/calendar';
import { type Notice, UndulaError } from '@undula/linalg-core';
import { failure } from '@undula/linalg-core/internal/checks';
import { isWarning, writeText } from '@undula/linalg-core/internal/notices';

/** A notice whose times are the user's own, such as dates. */
export interface DatedNotice extends Omit<Notice, 'times'> {
  readonly times?: readonly (number | string)[];
}

/** A fit's notices, on the axis of its rows. Its time 0 is the row `dropped`. */
export function dateNotices(
  notices: readonly Notice[],
  axis: TimeAxis | null,
  dropped = 0,
): DatedNotice[] {
  return notices.map(({ phrase, ...notice }) => {
    if (!axis) return notice;
    const time = (index: number) => timeAt(axis, dropped + index);
    return {
      ...notice,
      ...(phrase && { message: writeText(phrase, { time: (index) => String(time(index)) }) }),
      ...(notice.times && { times: notice.times.map(time) }),
    };
  });
}

/** Runs a fit, and gives the times in its error as dates. */
export async function withDatedErrors<T>(
  axis: TimeAxis | null,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!axis || !(error instanceof UndulaError) || !error.phrase) throw error;
    const dated = error.phrase.map((part) =>
      typeof part === 'object' && 'time' in part ? String(timeAt(axis, part.time)) : part,
    );
    throw failure(error.code, dated, error.remedy);
  }
}

/** The `notices` and the `warnings` of a result in JSON. */
export const noticesAsJson = (notices: readonly DatedNotice[]) => ({
  notices: notices.map((notice) => ({ ...notice, phrase: undefined })),
  warnings: notices.filter(isWarning).map(({ message }) => message),
});
