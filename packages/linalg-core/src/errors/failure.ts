import type { Remedy } from '../notices/notice.js';
import { type Message, phrase, type Phrase } from '../notices/phrase.js';
import { writeText } from '../notices/wording.js';
import { type ErrorCode, UndulaError } from './undula-error.js';

/** An error whose text may name times and arguments, which each front end words for itself. */
export function failure(code: ErrorCode, text: Message, remedy?: Remedy): UndulaError {
  const phrase = typeof text === 'string' ? undefined : text;
  return new UndulaError(code, writeText(text), { remedy, phrase });
}

/** The error with more words after its own. */
export function extendError(
  { code, message, phrase: own, remedy }: UndulaError,
  more: Message,
): UndulaError {
  return failure(code, phrase`${own ?? message}${more}`, remedy);
}

/** An error as plain data, which can cross between threads. */
export type ErrorData = Pick<UndulaError, 'code' | 'message' | 'remedy'> & {
  readonly phrase?: Phrase;
};

export function toErrorData({ code, message, remedy, phrase }: ErrorData): ErrorData {
  return { code, message, remedy, phrase };
}

export function fromErrorData({ code, message, remedy, phrase }: ErrorData): UndulaError {
  return new UndulaError(code, message, { remedy, phrase });
}
