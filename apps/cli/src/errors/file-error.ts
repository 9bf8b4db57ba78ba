import { UndulaError } from '@undula/linalg-core';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
  ['EFBIG', 'the file would be too large'],
]);

/** A failure of the file system, in plain words. */
export function fileError(action: 'read' | 'write', file: string, cause: unknown): UndulaError {
  if (cause instanceof UndulaError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new UndulaError(
    'INVALID_FILE',
    `Cannot ${action} ${JSON.stringify(file)}: ${REASONS.get(code) ?? message}.`,
    { cause },
  );
}
