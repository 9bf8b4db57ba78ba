import type { SavedPrior } from '@undula/forecast';
import { checkPrior } from '@undula/forecast/internal';
import { UndulaError } from '@undula/linalg-core';
import { attempt, describe, failure } from '@undula/linalg-core/internal/checks';
import { parseSaved } from '@undula/linalg-core/internal/saving';
import { readBytes } from './read-bytes.js';

/** The file of `--prior`. A fault in it is the run's, and not each series'. */
export async function readPrior(file: string): Promise<SavedPrior> {
  const text = (await readBytes(file)).toString();
  const saved = attempt(() => parseSaved(text));
  if (saved instanceof UndulaError || saved.format !== 'undula/prior')
    throw failure('INVALID_FILE', `${describe(file)} is not a saved prior, or not a whole one.`, {
      option: 'savePrior',
      when: 'To make one',
    });
  checkPrior(saved, {});
  return saved as unknown as SavedPrior;
}
