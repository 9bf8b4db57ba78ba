import { classify } from './classify.js';

/** A number with what stands around it, as in "<1", "21.3 °C" or "12 p". */
export interface MarkedNumber {
  readonly bound: string;
  readonly digits: string;
  /** A unit, or a mark that says how the value was got. */
  readonly suffix: string;
}

const MARKED =
  /^([<>≤≥~≈]=?|)\s?([-+−]?\p{Sc}?[\d.,]*\d)(\s?)([°℃℉\p{L}][°\p{L}/²³23.·]{0,9}|\*{1,3}|[†‡#]|[([]\p{L}{1,2}[)\]]|)$/u;
/** These are units even with no space before them, where other letters would make a code or a slip. */
const CLOSE_UNIT =
  /^([°℃℉*†‡#([].*|[KMBk]|bn|[kMG]?(Wh?|B|iB|Hz)|[kmµμ]?g|[kcm]m|m?[lL]|m?V|h?Pa|pp[mb]|[mµμn]s|mph|km\/h|lbs?|bpm|dB)$/;

export function splitMarks(text: string): MarkedNumber | undefined {
  const [, bound = '', digits = '', space, suffix = ''] = MARKED.exec(text) ?? [];
  if (bound + suffix === '' || (suffix && !space && !CLOSE_UNIT.test(suffix))) return undefined;
  return classify(digits) === 'number' ? { bound, digits, suffix } : undefined;
}

/** Statistical offices mark values as provisional, estimated, revised and so on. */
export const isFootnote = (suffix: string): boolean =>
  /^([bdeprsuf]{1,3}|[EPR]|[*†‡#([].*)$/.test(suffix);
