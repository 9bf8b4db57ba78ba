import { joinChunks } from './join-chunks.js';

/** All the bytes of a stream. `checkSize` sees the running total, and throws to stop it. */
export async function collectStream(
  stream: ReadableStream<Uint8Array>,
  checkSize: (size: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      checkSize((size += next.value.length));
      chunks.push(next.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error;
  }
  return joinChunks(chunks);
}
