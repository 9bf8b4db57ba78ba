import { checkChoice, describe, listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { ambiguousFile, invalidFile } from './file-errors.js';
import type { Settings } from './read-options.js';

/** The object that was asked for, or else the only one that is a table. */
export function chooseObject<T>(
  objects: ReadonlyMap<string, T>,
  isTable: (object: T) => boolean,
  { object, notify }: Settings,
): T {
  const names = [...objects.keys()];
  if (object !== undefined) {
    return objects.get(checkChoice('object', object, names)) as T;
  }
  const tables = names.filter((name) => isTable(objects.get(name) as T));
  if (tables.length === 0) throw invalidFile('The file holds no table or series.');
  if (tables.length > 1) {
    throw ambiguousFile(`The file holds ${listNames(tables)}.`, {
      option: 'object',
      choices: tables.slice(0, 12),
    });
  }
  if (names.length > 1)
    notify(note('CHOSEN_TABLE', `Read ${describe(tables[0])}, the only table in the file.`));
  return objects.get(tables[0]) as T;
}
