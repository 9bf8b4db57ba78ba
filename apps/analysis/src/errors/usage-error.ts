import type { Remedy } from '@undula/linalg-core';
import { failure } from '@undula/linalg-core/internal/checks';
import type { Message } from '@undula/linalg-core/internal/notices';

/** The error for settings that do not go together, or that lack something. */
export const usageError = (message: Message, remedy?: Remedy) =>
  failure('INVALID_ARGUMENT', message, remedy);
