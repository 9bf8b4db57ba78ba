/** A label at one sample of a WFDB record. */
export interface Annotation {
  /** Its sample, counted from 0. */
  readonly sample: number;
  /**
   * PhysioNet's symbol, such as `N` for a normal beat, `V` for a ventricular one, or `+` for a change
   * of rhythm. A code without one is its number in brackets, as in `[42]`.
   */
  readonly symbol: string;
  /** Its text, such as `(AFIB`. */
  readonly note?: string;
  /** Its subtype, unless that is 0. */
  readonly subtype?: number;
  /** The number of its signal, unless that is 0. */
  readonly channel?: number;
  /** A number whose meaning is the annotator's, unless it is 0. */
  readonly number?: number;
}

/** The content of an annotation file. */
export interface Annotations {
  /** The samples in a second, if the file says. Otherwise they are the frames of the record's header. */
  readonly sampleRate?: number;
  /** The labels, in the file's order. */
  readonly annotations: readonly Annotation[];
}

/** The symbol of each code from 0 on, with a space for none. */
const SYMBOLS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';
/** The highest code of a label. */
export const LAST_CODE = 58;
/** The codes of a long step in time, and of the fields that follow a label. */
export const [SKIP, NUMBER, SUBTYPE, CHANNEL, NOTE] = [59, 60, 61, 62, 63];
/** A comment at sample 0 that starts so gives the samples in a second. */
export const RESOLUTION = '## time resolution: ';

export const toSymbol = (code: number): string => SYMBOLS[code]?.trim() || `[${code}]`;
