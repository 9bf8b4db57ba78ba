import { chooseObject } from '../choose-object.js';
import type { Settings } from '../read-options.js';
import type { Archive } from './open-zip.js';

/** Folders, and what systems and editors add. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.[^/.]|~\$|Thumbs\.db$|desktop\.ini$)/i;
const TABLE =
  /\.(csv|tsv|tab|jsonl?|ndjson|xls[xm]?|ods|parquet|rda|rds|rdata|txt|dat|prn)(\.(gz|bz2|xz))?$/i;
const ABOUT =
  /(^|\/)(read_?me|licen[cs]e|copying|citation|changelog|codebook|metadata|datapackage)[^/]*$/i;

/** The archive's table, and what is left of option object for the reader of that file. */
export function chooseFile(
  archive: Archive,
  settings: Settings,
): { read: () => Uint8Array; object?: string } {
  const paths = [...archive.keys()].filter((path) => !LITTER.test(path));
  const tables =
    [
      paths.filter((path) => TABLE.test(path) && !ABOUT.test(path)),
      paths.filter((path) => TABLE.test(path)),
    ].find((found) => found.length > 0) ?? paths;
  const { object } = settings;
  const matches = paths.filter((path) => `/${path}`.endsWith(`/${object}`));
  const named = matches.length === 1 ? matches[0] : paths.find((path) => path === object);
  // With one table, the option may name an object within it.
  const isForInner = named === undefined && tables.length === 1 && /\.(rd|json)/i.test(tables[0]);
  const isTable = new Set(tables);
  const chosen = chooseObject(
    new Map(paths.map((path) => [path, path])),
    (path) => isTable.has(path),
    {
      ...settings,
      object: isForInner ? undefined : (named ?? object),
    },
  );
  return { read: archive.get(chosen) as () => Uint8Array, object: isForInner ? object : undefined };
}
