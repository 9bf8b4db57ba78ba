import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** What stands between two licences. */
export const RULE = `\n${'-'.repeat(80)}\n\n`;

/** The licences of the packages in a bundle, from the paths of its modules. Each text stands once. */
export function noticesOf(paths) {
  const files = paths.filter((path) => !path.startsWith('\0'));
  const folders = new Set(files.flatMap((path) => PACKAGE.exec(path)?.[0] ?? []));
  const namesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licences = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (licences.length === 0) throw new Error(`${name} has no licence to bundle it with.`);
    const text = licences
      .map((file) => readFileSync(join(folder, file), 'utf8').trim())
      .join('\n\n');
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return Array.from(namesByText, ([text, names]) => `${names.join('\n')}\n\n${text}\n`).join(RULE);
}
