import { createReadStream, statSync } from 'node:fs';
import { UndulaError } from '@undula/linalg-core';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { fileError } from '../errors/file-error.js';

/** Nothing larger can be held as one text. */
const MOST_BYTES = 500_000_000;

export function openInput(file: string): AsyncIterable<Buffer> {
  if (file !== '-') return createReadStream(file);
  if (process.stdin.isTTY)
    throw new UndulaError('INVALID_FILE', 'The file is -, but nothing is piped to standard input.');
  return process.stdin;
}

/** A file's bytes, or those of standard input. It stops reading at the limit. */
export async function readBytes(file: string, maxBytes = MOST_BYTES): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  const check = (bytes: number) => {
    if (bytes <= maxBytes) return;
    const remedy = maxBytes < MOST_BYTES ? { option: 'maxBytes', when: 'To read it' } : undefined;
    throw failure(
      'LIMIT_EXCEEDED',
      `${describe(file)} is larger than the limit of ${maxBytes} bytes.`,
      remedy,
    );
  };
  try {
    if (file !== '-') check(statSync(file).size);
    for await (const chunk of openInput(file)) {
      check((size += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError('read', file, error);
  }
  return Buffer.concat(chunks);
}
