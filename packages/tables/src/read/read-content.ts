import { decodeText } from './bytes/decode-text.js';
import { decompress } from './bytes/decompress.js';
import { findBinaryFormat } from './bytes/find-binary-format.js';
import { decoding, invalidFile, unsupported } from './file-errors.js';
import type { RawTable } from './raw-table.js';
import type { Settings } from './read-options.js';
import { readText } from './text/read-text.js';

/** Finds the content's format, and hands it to that format's reader, which loads only then. */
export async function readContent(
  content: string | Uint8Array,
  settings: Settings,
  isUnzipped = false,
): Promise<RawTable> {
  if (typeof content === 'string') {
    checkFormat('text', settings, ' Pass its bytes, not text.');
    return decoding('text', () => readText(content, settings));
  }
  const bytes = await decompress(content, settings.maxBytes);
  const found = findBinaryFormat(bytes) ?? 'text';
  if (found === 'zip') return readZip(bytes, settings, isUnzipped);
  checkFormat(found, settings);
  if (found === 'text') {
    return decoding('text', () => readText(decodeText(bytes, settings), settings));
  }
  if (found === 'xls') {
    const { readXls } = await import('./workbook/read-xls.js');
    return decoding('workbook', () => readXls(bytes, settings));
  }
  if (found === 'parquet') {
    const { readParquet } = await import('./parquet/read-parquet.js');
    return decoding('Parquet file', () => readParquet(bytes, settings));
  }
  const { readR } = await import('./r/read-r.js');
  return decoding('R file', () => readR(bytes, settings));
}

/** A zip archive is a workbook, or holds files of which one is the table. */
async function readZip(
  bytes: Uint8Array,
  settings: Settings,
  isUnzipped: boolean,
): Promise<RawTable> {
  const { chooseFile, openZip, zipFormat } = await import('./zip/index.js');
  const archive = await decoding('workbook or zip archive', () =>
    openZip(bytes, settings.maxBytes),
  );
  const found = zipFormat(archive);
  if (found) checkFormat(found, settings);
  if (found === 'xlsx') {
    const { readXlsx } = await import('./workbook/read-xlsx.js');
    return decoding('workbook', () => readXlsx(archive, settings));
  }
  if (found === 'ods') {
    const { readOds } = await import('./workbook/read-ods.js');
    return decoding('workbook', () => readOds(archive, settings));
  }
  // An archive can be made to hold itself.
  if (isUnzipped) throw unsupported('The file is a zip archive within another', 'Unpack it');
  const { read, object } = chooseFile(archive, settings);
  return readContent(await decoding('zip archive', read), { ...settings, object }, true);
}

function checkFormat(found: string, { format }: Settings, advice = ''): void {
  if (format === undefined) return;
  const expected = /^(csv|tsv|json)/.test(format) ? 'text' : /^rd/.test(format) ? 'R' : format;
  if (expected !== found)
    throw invalidFile(
      `The content is not in the format ${format}.${advice}`,
      advice ? undefined : { option: 'format', value: null },
    );
}
