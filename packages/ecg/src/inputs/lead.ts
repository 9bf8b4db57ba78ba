import type { Series } from '@undula/linalg-core';
import { failure, isList, isRecord, toSeries } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';

/** A lead that is read a part at a time, such as `openWfdb` and `openEdf` give. It is never held whole. */
export interface StoredLead {
  /** The number of its samples. */
  readonly length: number;
  /**
   * Gives some of its samples.
   *
   * @param from - The index of the first.
   * @param to - The index after the last.
   */
  slice(from: number, to: number): Series;
}

/** A lead whose parts are checked copies. */
export interface Lead extends StoredLead {
  slice(from: number, to: number): Float64Array;
}

const BLOCK = 2 ** 16;

const isStored = (given: unknown): given is StoredLead =>
  isRecord(given) && isList(given) && typeof given.slice === 'function' && !(0 in given);

export function openLead(name: string, given: unknown): Lead {
  if (!isStored(given)) return toSeries(name, given);
  const { length } = given;
  return {
    length,
    slice(from, to) {
      const end = Math.min(to, length);
      const part = `${name}.slice(${from}, ${end})`;
      const values = toSeries(part, given.slice(from, end));
      if (values.length === end - from) return values;
      throw failure(
        'INVALID_DATA',
        `${part} must give ${end - from} samples, but it gave ${values.length}.`,
      );
    },
  };
}

/** Whether a lead has two different values. It reads no further than it must. */
export function isVarying(lead: Lead): boolean {
  let [low, high] = [Infinity, -Infinity];
  for (let from = 0; from < lead.length && !(high > low); from += BLOCK) {
    const [least, most] = extent(lead.slice(from, from + BLOCK));
    [low, high] = [Math.min(low, least), Math.max(high, most)];
  }
  return high > low;
}
