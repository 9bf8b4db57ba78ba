import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { lazy } from '@undula/linalg-core/internal/results';
import { fileError } from '../errors/file-error.js';

const isRedirected = lazy(() => fstatSync(1).isFile());

/** Writes to standard output. Node's own stream would not notice that a file took only a part. */
export async function writeOutput(text: string): Promise<void> {
  if (!isRedirected()) {
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    return;
  }
  try {
    writeFileSync(1, text);
  } catch (error) {
    throw fileError('write', 'standard output', error);
  }
}
