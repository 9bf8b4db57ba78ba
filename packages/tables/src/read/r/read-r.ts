import { signature } from '../bytes/signature.js';
import { invalidFile } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { chooseTable } from './choose-table.js';
import { byTag } from './r-object.js';
import { isTable, toColumns } from './to-columns.js';
import { unserialize } from './unserialize.js';

/** Reads an .rds file, which holds one object, or an .rda file, which holds named ones. */
export function readR(bytes: Uint8Array, settings: Settings): RawTable {
  const mark = /^RD[XAB]\d\r?\n/.exec(signature(bytes))?.[0];
  const content = unserialize(bytes.subarray(mark?.length), settings);
  const objects = byTag(content);
  // Saving a whole workspace adds the state of the random numbers.
  objects.delete('.Random.seed');
  const object =
    !mark && (isTable(content) || !content.items)
      ? content
      : chooseTable(mark ? objects : new Map([['', content]]), settings);
  if (!isTable(object)) {
    throw invalidFile(
      'The R object is not a data frame, a matrix, a vector or a series. Convert it with as.data.frame.',
    );
  }
  return { columns: toColumns(object, settings) };
}
