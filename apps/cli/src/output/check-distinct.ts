import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { usageError } from '@undula/analysis';

export const canonicalPath = (path: string) => realpath(path).catch(() => resolve(path));

/** Refuses outputs that would overwrite an input, or each other. */
export async function checkDistinct(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): Promise<void> {
  const paths = (files: readonly (string | undefined)[]) =>
    Promise.all(
      files.flatMap((file) => (file === undefined || file === '-' ? [] : canonicalPath(file))),
    );
  const [read, written] = await Promise.all([paths(inputs), paths(outputs)]);
  const clash = written.find((path, i) => read.includes(path) || written.indexOf(path) < i);
  if (clash)
    throw usageError(
      `${JSON.stringify(clash)} would be overwritten, although this command also uses it. Choose another name.`,
    );
}
