import type { TypedRow } from '@undula/tables/internal';
import { detach, type Scratch } from './long-file.js';

/** Rows are written out when they have this many characters. More take memory, and fewer make more reads. */
const RUN_SIZE = 2 ** 24;

/** One series as it goes to a worker. */
export interface PackedSeries {
  /** Its labels, as `keyOfRow` joins them. */
  readonly key: string;
  /** Each row's line number, a comma, its text and a NUL, which text never holds. */
  readonly packed: string;
}

export function unpackRows({ packed }: PackedSeries): TypedRow[] {
  return packed
    .split('\0')
    .slice(0, -1)
    .map((entry) => {
      const comma = entry.indexOf(',');
      return { line: Number(entry.slice(0, comma)), text: entry.slice(comma + 1) };
    });
}

/** Rows that were written together, series by series. At `index` stands where each series begins, and where the last ends. */
interface Run {
  readonly start: number;
  readonly index: number;
  readonly series: number;
}

/** Sorts rows by series on a disk. The series are numbered in the order of their first rows. */
export class Spill {
  readonly keys: string[] = [];
  /** The number of rows of each series. */
  readonly counts: number[] = [];
  readonly #ids = new Map<string, number>();
  readonly #runs: Run[] = [];
  #held = new Map<number, string[]>();
  #size = 0;

  constructor(
    private readonly scratch: Scratch,
    private readonly runSize = RUN_SIZE,
  ) {}

  add(key: string, { line, text }: TypedRow): void {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.keys.push(detach(key)) - 1;
      this.#ids.set(this.keys[id], id);
      this.counts.push(0);
    }
    this.counts[id]++;
    const entry = [line, text].join();
    const held = this.#held.get(id);
    if (held) held.push(entry);
    else this.#held.set(id, [entry]);
    if ((this.#size += entry.length) >= this.runSize) this.flush();
  }

  /** Writes the rows that are held. Only then can they be read. */
  flush(): void {
    const series = this.keys.length;
    const offsets = new Uint32Array(series + 1);
    const encoder = new TextEncoder();
    const rows = [...this.#held.values()].reduce((sum, { length }) => sum + length, 0);
    // A unit of UTF-16 takes three bytes at most.
    const bytes = new Uint8Array(3 * this.#size + rows);
    for (let id = 0; id < series; id++) {
      const held = this.#held.get(id);
      const room = held && bytes.subarray(offsets[id]);
      const size = room ? encoder.encodeInto(`${held.join('\0')}\0`, room).written : 0;
      offsets[id + 1] = offsets[id] + size;
    }
    const start = this.scratch.append(bytes.subarray(0, offsets[series]));
    this.#runs.push({ start, index: this.scratch.append(new Uint8Array(offsets.buffer)), series });
    [this.#held, this.#size] = [new Map<number, string[]>(), 0];
  }

  /** The series from one number up to another, each with its rows in the file's order. */
  read(from: number, to: number): PackedSeries[] {
    const keys = this.keys.slice(from, to);
    const parts = keys.map((): string[] => []);
    const decoder = new TextDecoder();
    for (const { start, index, series } of this.#runs) {
      const count = Math.min(to, series) - from;
      if (count <= 0) continue;
      const offsets = new Uint32Array(count + 1);
      new Uint8Array(offsets.buffer).set(this.scratch.read(index + 4 * from, 4 * (count + 1)));
      const [first] = offsets;
      const bytes = this.scratch.read(start + first, offsets[count] - first);
      for (let i = 0; i < count; i++)
        if (offsets[i + 1] > offsets[i])
          parts[i].push(decoder.decode(bytes.subarray(offsets[i] - first, offsets[i + 1] - first)));
    }
    return keys.map((key, i) => ({ key, packed: parts[i].join('') }));
  }
}
