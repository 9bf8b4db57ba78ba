import type { Delineation } from '@undula/ecg';
import { writeAnnotations } from '@undula/tables';

/** WFDB's symbols of beats of the prevailing rhythm, also with a bundle branch block. */
export const NORMAL_SYMBOLS = new Set('NLRB');
/** Those of all beats. The others mark rhythms, noise and waves. */
export const BEAT_SYMBOLS = new Set([...NORMAL_SYMBOLS, ...'AaJSVrFejnE/fQ?'.split('')]);
/** The mark of a change in quality, and its subtypes for "no signal can be read" and "all are clean". */
export const [QUALITY, UNREADABLE, CLEAN] = ['~', -1, 0];

const SYMBOLS = { normal: 'N', supraventricular: 'S', ventricular: 'V', other: 'Q' };

/** A file of WFDB annotations with each beat's kind, and the ends of each unread span. */
export function annotate({ beats, unread, sampleRate }: Delineation): Uint8Array {
  const at = (time: number) => Math.max(0, Math.round(time * sampleRate));
  const annotations = [
    ...beats.map(({ waves, kind }) => ({ sample: at(waves.R.peak), symbol: SYMBOLS[kind] })),
    ...unread.flatMap(({ from, to }) => [
      { sample: at(from), symbol: QUALITY, subtype: UNREADABLE },
      { sample: at(to), symbol: QUALITY, subtype: CLEAN },
    ]),
  ].sort((a, b) => a.sample - b.sample);
  return writeAnnotations({ sampleRate, annotations });
}
