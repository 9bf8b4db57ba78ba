import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Scratch } from '@undula/analysis/stream';
import { fileError } from '../errors/file-error.js';

/** Reads so many bytes of an open file. */
export function readAt(descriptor: number, start: number, length: number): Buffer<ArrayBuffer> {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length;) {
    const more = readSync(descriptor, bytes, done, length - done, start + done);
    if (more === 0) throw new RangeError('it ends too soon');
    done += more;
  }
  return bytes;
}

/** A temporary file that loses its name as soon as it is open, so that nothing is left however the run ends. */
export class ScratchFile implements Scratch {
  #descriptor: number | undefined;
  #size = 0;

  append(bytes: Uint8Array): number {
    try {
      writeFileSync(this.#open(), bytes);
    } catch (error) {
      throw fileError('write', tmpdir(), error);
    }
    this.#size += bytes.length;
    return this.#size - bytes.length;
  }

  read(start: number, length: number): Uint8Array {
    return readAt(this.#open(), start, length);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  #open(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    const path = join(tmpdir(), `undula-${crypto.randomUUID()}.tmp`);
    this.#descriptor = openSync(path, 'wx+', 0o600);
    rmSync(path);
    return this.#descriptor;
  }
}
