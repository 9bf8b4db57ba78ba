import type { EdfHeader, EdfSpec } from './parse-header.js';

/** An event that an EDF+ file notes. */
export interface EdfAnnotation {
  /** Its second, counted from the first sample. */
  readonly time: number;
  /** The seconds that it lasts, if the file says. */
  readonly duration?: number;
  /** Its words. */
  readonly text: string;
}

export const isAnnotations = ({ name }: EdfSpec): boolean => /^[EB]DF Annotations$/.test(name);

/**
 * The events of a file, and the second at which each record starts, or NaN if it does not say. Both
 * count from the first record. A list is an onset, then byte 21 and a duration, then texts that each end in byte 20.
 */
export function readEdfAnnotations({ signals, records, readRecord }: EdfHeader): {
  onsets: Float64Array;
  annotations: EdfAnnotation[];
} {
  const specs = signals.filter(isAnnotations);
  const onsets = new Float64Array(records).fill(NaN);
  const annotations: EdfAnnotation[] = [];
  const decoder = new TextDecoder();
  for (let record = 0; record < records; record++)
    for (const spec of specs)
      for (const [k, list] of decoder.decode(readRecord(record, spec)).split(/\0+/).entries()) {
        const [timing, ...texts] = list.split('\x14');
        const [onset, duration = NaN] = timing.split('\x15').map(Number);
        if (texts.length === 0 || !Number.isFinite(onset)) continue;
        if (k === 0 && spec === specs[0]) onsets[record] = onset;
        const time = onset - (onsets[0] || 0);
        for (const text of texts)
          if (text) annotations.push({ time, ...(duration >= 0 && { duration }), text });
      }
  return { onsets: onsets.map((onset) => onset - onsets[0]), annotations };
}
