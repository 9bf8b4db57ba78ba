import { closeSync, openSync, statSync } from 'node:fs';
import type { ByteSource } from '@undula/tables';
import { fileError } from '../errors/file-error.js';
import { readBytes } from './read-bytes.js';
import { readAt } from './scratch-file.js';

/** The bytes that are read at a time, since readers ask for many small parts in order. */
const WINDOW = 2 ** 20;

/** The last window, which all files share, since a record may have thousands. */
let held: { file: string; start: number; bytes: Uint8Array } | undefined;

function readWindow(file: string, start: number, length: number): Uint8Array {
  try {
    const descriptor = openSync(file, 'r');
    try {
      return readAt(descriptor, start, length);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError('read', file, error);
  }
}

function measure(file: string): number | undefined {
  try {
    const status = file === '-' ? undefined : statSync(file);
    return status?.isFile() ? status.size : undefined;
  } catch (error) {
    throw fileError('read', file, error);
  }
}

/** A file that is read a part at a time. A pipe is read whole, and so is a file beyond `maxBytes`, which refuses it. */
export async function openBytes(file: string, maxBytes?: number): Promise<ByteSource> {
  const size = measure(file);
  if (size === undefined || size > (maxBytes ?? Infinity)) {
    const bytes = await readBytes(file, maxBytes);
    return { size: bytes.length, read: (from, to) => bytes.subarray(from, to) };
  }
  return {
    size,
    read(from, to) {
      if (held?.file !== file || from < held.start || to > held.start + held.bytes.length) {
        const length = Math.max(to, Math.min(size, from + WINDOW)) - from;
        held = { file, start: from, bytes: readWindow(file, from, length) };
      }
      return held.bytes.subarray(from - held.start, to - held.start);
    },
  };
}
