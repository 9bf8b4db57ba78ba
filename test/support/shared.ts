import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'vitest';

/** Data and reference results that we may not redistribute live beside the checkout. */
const sharedFolder = fileURLToPath(new URL('../../../shared', import.meta.url));

export const sharedPath = (path) => join(sharedFolder, path);

/** A test that reads `sharedPath(path)`, and says that it skipped where that is absent. */
export function testWithShared(path, name, run) {
  if (existsSync(sharedPath(path))) test(name, () => run(sharedPath(path)));
  else skipAloud(name, `../shared/${path} is absent`);
}

export function skipAloud(name, reason) {
  process.stderr.write(`Skipped "${name}": ${reason}.\n`);
  test.skip(name);
}

/** The JSON files of a folder, as [name, content] pairs. */
export function readCases(folder) {
  const path = folder instanceof URL ? fileURLToPath(folder) : folder;
  return readdirSync(path)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [basename(file, '.json'), JSON.parse(readFileSync(join(path, file), 'utf8'))]);
}

/** One test for each case of `../shared/reference/external/KIND`. */
export function testExternalCases(kind, run) {
  const path = `reference/external/${kind}`;
  if (existsSync(sharedPath(path))) test.each(readCases(sharedPath(path)))('%s', (_, c) => run(c));
  else skipAloud(`external ${kind} cases`, `../shared/${path} is absent`);
}
