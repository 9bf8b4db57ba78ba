import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { DatedNotice, ReadFlags } from '@undula/analysis';
import { type Annotations, readAnnotations } from '@undula/tables';
import { parseWfdbHeader } from '@undula/tables/internal';
import { readBytes } from './read-bytes.js';

/** The usual endings of PhysioNet's files of beats. */
export const isAnnotationFile = (file: string): boolean =>
  /\.(atr|ari|[a-z]?qrs[a-z]?|ann)$/i.test(file);

const toHeader = (file: string) => `${file.slice(0, -extname(file).length)}.hea`;

/** A file of annotations, and the rate of the header beside it, if there is one. */
export async function readAnnotationFile(
  file: string,
  { maxBytes }: ReadFlags,
  notices: DatedNotice[],
): Promise<[Annotations, number | undefined]> {
  const annotations = await readAnnotations(await readBytes(file, maxBytes));
  if (annotations.sampleRate || !existsSync(toHeader(file))) return [annotations, undefined];
  const text = String(await readBytes(toHeader(file), maxBytes));
  return [annotations, parseWfdbHeader(text, (notice) => notices.push(notice)).frameRate];
}
