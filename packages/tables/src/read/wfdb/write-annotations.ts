import { range } from '@undula/linalg-core/internal/arrays';
import {
  checkInteger,
  checkNumber,
  checkOptions,
  invalidArgument,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import {
  type Annotation,
  type Annotations,
  CHANNEL,
  LAST_CODE,
  NOTE,
  NUMBER,
  RESOLUTION,
  SKIP,
  SUBTYPE,
  toSymbol,
} from './annotation.js';

const LONGEST_SKIP = 2 ** 31 - 1;

/**
 * Writes a WFDB annotation file in the MIT format, which PhysioNet's tools read.
 *
 * @param content - The labels in order of their samples, and the samples in a second.
 *
 * @example
 * ```ts
 * import { writeFileSync } from 'node:fs';
 * import { writeAnnotations } from 'undula/tables';
 *
 * const annotations = [{ sample: 77, symbol: 'N' }, { sample: 277, symbol: 'V' }];
 * writeFileSync('tiny.atr', writeAnnotations({ sampleRate: 360, annotations }));
 * ```
 */
export function writeAnnotations(content: Annotations): Uint8Array {
  checkOptions('writeAnnotations', content, ['sampleRate', 'annotations']);
  const { sampleRate, annotations } = content;
  if (!Array.isArray(annotations)) throw invalidArgument('annotations', 'an array', annotations);
  const codes = new Map(range(LAST_CODE).map((k) => [toSymbol(k + 1), k + 1]));
  const bytes: number[] = [];
  const putWord = (word: number) => bytes.push(word & 255, (word >> 8) & 255);
  const put = (code: number, value: number) => putWord((code << 10) | value);
  let last = { sample: 0, channel: 0, number: 0 };

  function write(one: Annotation, name: string): void {
    if (!isRecord(one)) throw invalidArgument(name, 'an object with a sample and a symbol', one);
    const sample = checkInteger(`${name}.sample`, one.sample, last.sample, 2 ** 48);
    const subtype = checkInteger(`${name}.subtype`, one.subtype ?? 0, -128, 127);
    const channel = checkInteger(`${name}.channel`, one.channel ?? 0, 0, 255);
    const number = checkInteger(`${name}.number`, one.number ?? 0, -128, 127);
    const code = codes.get(one.symbol);
    if (!code)
      throw invalidArgument(`${name}.symbol`, 'a symbol of WFDB, such as "N" or "V"', one.symbol);
    const note = new TextEncoder().encode(one.note ?? '');
    if (note.length > 255)
      throw invalidArgument(`${name}.note`, 'text of at most 255 bytes', one.note);
    let step = sample - last.sample;
    while (step > 1023) {
      const skip = Math.min(step, LONGEST_SKIP);
      [SKIP << 10, skip >> 16, skip].forEach(putWord);
      step -= skip;
    }
    put(code, step);
    if (subtype !== 0) put(SUBTYPE, subtype & 1023);
    if (channel !== last.channel) put(CHANNEL, channel);
    if (number !== last.number) put(NUMBER, number & 1023);
    if (note.length > 0) {
      put(NOTE, note.length);
      bytes.push(...note, ...new Uint8Array(note.length % 2));
    }
    last = { sample, channel, number };
  }

  if (sampleRate !== undefined) {
    const note = RESOLUTION + String(checkNumber('sampleRate', sampleRate, { above: 0 }));
    write({ sample: 0, symbol: '"', note }, 'sampleRate');
    // WFDB ends a file's settings with a label of code 0, which needs a step back and one on, lest it end the file.
    [SKIP << 10, -1, -1, 1].forEach(putWord);
  }
  for (const [k, one] of annotations.entries()) write(one as Annotation, `annotations[${k}]`);
  putWord(0);
  return Uint8Array.from(bytes);
}
