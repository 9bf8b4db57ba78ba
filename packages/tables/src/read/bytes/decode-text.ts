import { warning } from '@undula/linalg-core/internal/notices';
import { invalidFile } from '../file-errors.js';
import type { Settings } from '../read-options.js';
import { countCharacter } from '../text/count-character.js';
import { signature } from './signature.js';

const MARKS = [
  ['\xEF\xBB\xBF', 'utf-8'],
  ['\xFF\xFE\0\0', 'utf-32le'],
  ['\0\0\xFE\xFF', 'utf-32be'],
  ['\xFF\xFE', 'utf-16le'],
  ['\xFE\xFF', 'utf-16be'],
];

/** Text by its byte-order mark, or the stated encoding, or as UTF-8, or else as Windows-1252. */
export function decodeText(bytes: Uint8Array, settings: Settings): string {
  const start = signature(bytes);
  const known =
    MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? settings.encoding ?? findUtf16(bytes);
  try {
    return decode(bytes, known ?? 'utf-8');
  } catch {
    if (known) {
      throw invalidFile(`The text is not valid ${known}. Save it as UTF-8.`, {
        option: 'encoding',
        when: 'If it has another encoding',
      });
    }
  }
  // Text in a code page almost never forms a valid UTF-8 letter by chance.
  const lossy = new TextDecoder().decode(bytes);
  const strays = countCharacter(lossy, '\uFFFD');
  if ((lossy.slice(0, 2 ** 20).match(/[\x80-\uFFFC]/g)?.length ?? 0) > strays) {
    settings.notify(
      warning('GUESSED_ENCODING', 'Some bytes are not valid UTF-8, and were read as "\uFFFD".'),
    );
    return lossy;
  }
  settings.notify(
    warning('GUESSED_ENCODING', 'The text is not UTF-8, and was read as windows-1252.', {
      remedy: { option: 'encoding', when: 'If letters look wrong' },
    }),
  );
  return decode(bytes, 'windows-1252');
}

/** Digits and delimiters in UTF-16 have a zero for every other byte. */
function findUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) =>
      String.fromCodePoint(view.getUint32(4 * i, encoding === 'utf-32le')),
    ).join('');
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no € or curly quotes.
  return decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' }) + decoder.decode();
}
