import { type ErrorCode, type Remedy, UndulaError } from '@undula/linalg-core';
import type { Span } from './tree.js';

/** Characters shown on each side of the problem. */
const CONTEXT = 50;

const width = (text: string) => text.replace(/\p{M}/gu, '').replace(/./gsu, ' ').length;

/** An error that shows the formula with carets under the span. */
export function errorAt(
  span: Span,
  problem: string,
  code: ErrorCode = 'INVALID_FORMULA',
  remedy?: Remedy,
): UndulaError {
  const source = span.source.replace(/\p{Cc}/gu, ' ');
  const end = Math.min(span.end, span.start + CONTEXT);
  const from = Math.max(0, span.start - CONTEXT);
  const before = (from > 0 ? '…' : '') + source.slice(from, span.start);
  const marked = source.slice(span.start, end);
  const after = source.slice(end, end + CONTEXT) + (end + CONTEXT < source.length ? '…' : '');
  const carets = ' '.repeat(width(before)) + '^'.repeat(Math.max(1, width(marked)));
  return new UndulaError(code, `${problem}\n  ${before}${marked}${after}\n  ${carets}`, { remedy });
}

/** Runs an action, and points any of our errors that has no caret yet at the span. */
export function pointingAt<T>(span: Span, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UndulaError) || error.message.endsWith('^')) throw error;
    throw errorAt(span, error.message, error.code, error.remedy);
  }
}
