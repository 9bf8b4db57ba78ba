import { loadDataset } from '@undula/datasets';
import { writeCsv } from '@undula/tables';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ReadFlags } from '../options/flags.js';
import { type Needs, parseSource } from './parse-source.js';
import { Source } from './source.js';

/** Reads one table, as often as it is asked to. */
export type Reader = (needs: Needs, notices: DatedNotice[]) => Promise<Source>;

/** The tables that the user gave: the data, and any of `--new-data` and `--what-if`. */
export interface Files {
  readonly data: Reader;
  readonly future?: Reader;
  readonly scenarios?: ReadonlyMap<string, Reader>;
}

export function contentReader(content: string | Uint8Array, flags: ReadFlags): Reader {
  return (needs, notices) => parseSource(content, flags, needs, notices);
}

export function datasetReader(name: string, flags: ReadFlags): Reader {
  return async (needs, notices) => {
    const table = await loadDataset(name, { baseUrl: flags.dataUrl, directory: flags.dataDir });
    return flags.transpose
      ? parseSource(writeCsv(table), flags, needs, notices)
      : new Source(table);
  };
}
