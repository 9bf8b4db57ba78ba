import { Unzip, UnzipInflate } from 'fflate';
import { joinChunks } from '../bytes/join-chunks.js';
import { invalidFile } from '../file-errors.js';
import { checkBytes } from '../limits.js';

/** Deflate expands at most about a thousandfold, so this bounds the overshoot past the limit. */
const STEP = 2 ** 13;
const MOST_PARTS = 10_000;

/** The XML parts of a workbook. Bytes are counted as they come out, since stated sizes may lie. */
export function unzipParts(bytes: Uint8Array, maxBytes: number): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let [size, started, finished] = [0, 0, 0];
  const archive = new Unzip((file) => {
    if (!/^xl\/.*\.(xml|rels)$/.test(file.name)) return;
    if (++started > MOST_PARTS) throw invalidFile(`The workbook has over ${MOST_PARTS} parts.`);
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      checkBytes('The decompressed workbook', (size += chunk.length), maxBytes);
      chunks.push(chunk);
      if (!final) return;
      parts.set(file.name, joinChunks(chunks));
      finished++;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  if (finished < started) throw new RangeError('The archive ends within a part.');
  if (!parts.has('xl/workbook.xml')) {
    throw invalidFile(
      'The file is a zip archive, but no whole xlsx workbook. Unpack it, or save it as xlsx or CSV.',
    );
  }
  return parts;
}
