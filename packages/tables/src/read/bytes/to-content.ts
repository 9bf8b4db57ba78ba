import { invalidArgument } from '@undula/linalg-core/internal/checks';
import { decoding } from '../file-errors.js';
import { checkBytes } from '../limits.js';

/** The input as text or bytes, if it is small enough. */
export async function toContent(input: unknown, maxBytes: number): Promise<string | Uint8Array> {
  if (input instanceof Blob) {
    checkBytes('The file', input.size, maxBytes);
    return new Uint8Array(await decoding('file', () => input.arrayBuffer()));
  }
  const content = typeof input === 'string' ? input : toBytes(input);
  checkBytes('The file', content.length, maxBytes);
  return content;
}

function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  // `instanceof` fails for a buffer from another frame or context.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    return new Uint8Array(input as ArrayBuffer);
  }
  throw invalidArgument('The input', 'text, a Uint8Array, an ArrayBuffer or a Blob', input);
}
