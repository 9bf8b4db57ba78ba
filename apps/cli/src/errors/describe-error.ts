import { UndulaError } from '@undula/linalg-core';
import { explain } from '@undula/linalg-core/internal/notices';
import { printable } from '@undula/linalg-core/internal/results';
import { commandWording } from './command-wording.js';

/** An error as a short message, with the flags that would put it right. */
export function describeError(error: unknown, offered?: readonly string[]): string {
  if (error instanceof UndulaError)
    return explain(error, commandWording(offered)).split('\n').map(printable).join('\n');
  const stack =
    process.env.UNDULA_DEBUG && error instanceof Error
      ? `\n${String(error.stack)}`
      : ' Set UNDULA_DEBUG=1 to see where.';
  return `An unexpected error: ${printable(error instanceof Error ? error.message : String(error))}.${stack}`;
}
