import { invalidArgument } from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { toContent } from '../bytes/to-content.js';
import { invalidFile } from '../file-errors.js';
import { checkLimit, DEFAULT_MAX_BYTES } from '../limits.js';
import {
  type Annotation,
  type Annotations,
  CHANNEL,
  NOTE,
  NUMBER,
  RESOLUTION,
  SKIP,
  SUBTYPE,
  toSymbol,
} from './annotation.js';

const damaged = () =>
  invalidFile(
    'This is not a whole file of WFDB annotations: it lacks the two zero bytes that end one.',
  );

/** Each word has a code in its high 6 bits, and the samples since the last label, or a field, in its low 10. */
function decode(bytes: Uint8Array): Annotation[] {
  const all: { -readonly [Key in keyof Annotation]: Annotation[Key] }[] = [];
  let [at, sample] = [0, 0];
  const nextWord = () => {
    if (at + 2 > bytes.length) throw damaged();
    return bytes[at++] | (bytes[at++] << 8);
  };
  const decoder = new TextDecoder();
  for (let word = nextWord(); word !== 0; word = nextWord()) {
    const [code, value, last] = [word >> 10, word & 1023, all.at(-1)];
    const signedByte = (value << 24) >> 24;
    if (code === SKIP) sample += (nextWord() << 16) | nextWord();
    else if (code < SKIP) {
      // These two fields hold until they are set again.
      const { channel, number } = last ?? {};
      sample += value;
      checkLimit('rows', all.push({ sample, symbol: toSymbol(code), channel, number }));
    } else if (!last)
      throw invalidFile('This is not a file of WFDB annotations, which starts with a label.');
    else if (code === NUMBER) last.number = signedByte || undefined;
    else if (code === SUBTYPE) last.subtype = signedByte || undefined;
    else if (code === CHANNEL) last.channel = value & 255 || undefined;
    else if (code === NOTE) {
      last.note = decoder.decode(bytes.subarray(at, at + value)).split('\0', 1)[0];
      at += value + (value % 2);
    }
  }
  if (bytes.subarray(at).some((byte) => byte !== 0 && byte !== 0x1a))
    throw invalidFile(
      'This is not a file of WFDB annotations in the MIT format: it goes on after the mark that ends one.',
    );
  return all;
}

/**
 * Reads a WFDB annotation file, such as `100.atr`, in the MIT format.
 *
 * @param input - The file's content.
 *
 * @example
 * ```ts
 * import { readAnnotations } from 'undula/tables';
 *
 * const { annotations } = await readAnnotations(Uint8Array.of(77, 4, 200, 20, 0, 0));
 * console.log(annotations); // N at sample 77, and V at 277
 * ```
 */
export async function readAnnotations(
  input: Uint8Array | ArrayBuffer | Blob,
): Promise<Annotations> {
  const bytes = await toContent(input, DEFAULT_MAX_BYTES);
  if (typeof bytes === 'string') throw invalidArgument('The annotation file', 'bytes', bytes);
  const all = decode(bytes);
  const kept: Annotation[] = [];
  // Comments at sample 0 may give the rate, and the file's own symbols for some codes.
  const symbols = new Map<string, string>();
  let [sampleRate, isDefining] = [NaN, false];
  for (const one of all) {
    const note = (one.sample === 0 && one.symbol === '"' && one.note) || '';
    if (note.startsWith(RESOLUTION)) sampleRate = Number(note.slice(RESOLUTION.length));
    else if (note === '## annotation type definitions') isDefining = true;
    else if (note === '## end of definitions') isDefining = false;
    else if (note && isDefining) {
      const [code, symbol] = note.split(/\s+/);
      symbols.set(toSymbol(Number(code)), symbol);
    }
    // A label of code 0 only moves the time on.
    else if (one.symbol !== toSymbol(0))
      kept.push({ ...one, symbol: symbols.get(one.symbol) ?? one.symbol });
  }
  return deepFreeze({ sampleRate: sampleRate > 0 ? sampleRate : undefined, annotations: kept });
}
