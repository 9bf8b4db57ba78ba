import { parse } from 'node:path';
import {
  BASELINE,
  type CommonFlags,
  datasetReader,
  parseSource,
  type Reader,
  type ReadFlags,
} from '@undula/analysis';
import { readBytes } from './read-bytes.js';
import { folderReader, isFolder } from './read-folder.js';

/** The reader of a path, of standard input, or of `dataset:NAME`. The bytes are fetched once. */
export function fileReader(file: string, flags: ReadFlags): Reader {
  if (file.startsWith('dataset:')) return datasetReader(file.slice('dataset:'.length), flags);
  if (isFolder(file)) return folderReader(file, flags);
  let bytes: Promise<Buffer> | undefined;
  return async (needs, notices) =>
    parseSource(await (bytes ??= readBytes(file, flags.maxBytes)), flags, needs, notices);
}

/** The reader of `--new-data`. It shares only the spelling of the main file, and not its layout. */
export function futureReader(flags: CommonFlags): Reader | undefined {
  const { newData, dateOrder, decimal, encoding, missing } = flags;
  return newData === undefined
    ? undefined
    : fileReader(newData, { dateOrder, decimal, encoding, missing });
}

/** The reader of each file of `--what-if`, by its name without folder and extension, or else its whole path if two would be alike. */
export function scenarioReaders(files: readonly string[], flags: ReadFlags): Map<string, Reader> {
  const { dateOrder, decimal, encoding, missing } = flags;
  const distinct = [...new Set(files)];
  const names = distinct.map((file) => parse(file).name);
  return new Map(
    distinct.map((file, i) => {
      const isTaken = [BASELINE, ...names].filter((name) => name === names[i]).length > 1;
      const path = file === BASELINE ? `./${file}` : file;
      return [
        isTaken ? path : names[i],
        fileReader(file, { dateOrder, decimal, encoding, missing }),
      ];
    }),
  );
}
