import type { Notice, WithNotices } from './notice.js';
import { phrase, type Message, toPhrase } from './phrase.js';
import { explain, writeText } from './wording.js';

/** By default, `times` are those that the text names. */
export type NoticeDetails = Pick<Notice, 'times' | 'series' | 'remedy'>;

/** Takes each notice as it arises. */
export type Notify = (notice: Notice) => void;

function makeNotice(
  severity: Notice['severity'],
  code: string,
  text: Message,
  { times, series, remedy }: NoticeDetails = {},
): Notice {
  const parts = toPhrase(text);
  const named = parts.flatMap((part) =>
    typeof part === 'object' && 'time' in part ? [part.time] : [],
  );
  return {
    code,
    severity,
    message: writeText(parts),
    ...((times ?? named).length > 0 && { times: times ?? named }),
    ...(series && { series }),
    ...(remedy && { remedy }),
    ...(named.length > 0 && { phrase: parts }),
  };
}

/** Says that the answer may be wrong. docs/notices.md lists every code. */
export const warning = (code: string, text: Message, details?: NoticeDetails): Notice =>
  makeNotice('warning', code, text, details);

/** Says what was assumed. */
export const note = (code: string, text: Message, details?: NoticeDetails): Notice =>
  makeNotice('note', code, text, details);

/** A warning that was saved as plain text. */
export const savedWarning = (message: string): Notice => warning('SAVED_WARNING', message);

/** The notice with more words before or after its own. */
export function extendNotice(
  notice: Notice,
  { before = '', after = '', ...details }: NoticeDetails & { before?: Message; after?: Message },
): Notice {
  const text = phrase`${before}${notice.phrase ?? notice.message}${after}`;
  return makeNotice(notice.severity, notice.code, text, { ...notice, ...details });
}

/** The first of each message. */
export function distinctNotices<T extends Pick<Notice, 'message'>>(notices: readonly T[]): T[] {
  const seen = new Set<string>();
  return notices.filter(({ message }) => !seen.has(message) && seen.add(message));
}

export const isWarning = ({ severity }: Pick<Notice, 'severity'>): boolean =>
  severity === 'warning';

/** A notice as users get it, which prints with its remedy. */
export const publishNotice = (notice: Notice): Notice =>
  Object.freeze(Object.defineProperty({ ...notice }, 'toString', { value: () => explain(notice) }));

/** The `notices` and the `warnings` of a result. */
export function withNotices(notices: readonly Notice[]): WithNotices {
  return {
    notices: Object.freeze(notices.map(publishNotice)),
    warnings: Object.freeze(notices.filter(isWarning).map(({ message }) => message)),
  };
}
