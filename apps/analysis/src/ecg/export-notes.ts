import { attempt } from '@undula/linalg-core/internal/checks';
import { checkReadOptions, decodeText } from '@undula/tables/internal';
import type { ReadFlags } from '../options/flags.js';
import { findVoltage } from './units.js';

/** What a watch or a recorder wrote above its samples. */
export interface ExportNotes {
  readonly sampleRate?: number;
  readonly unit?: string;
  /** The name of a lone lead. */
  readonly lead?: string;
  /** The flags that read a lone column, whose notes and decimal commas would pass for a table of two. */
  readonly layout?: ReadFlags;
}

/** The notes are within so many bytes of a file's start. */
export const NOTES_BYTES = 2 ** 15;
/** So many lines of numbers in a row are the samples. */
const RUN = 10;

const SAMPLE = /^"?[+−-]?\d+([.,]\d+)?(e[+-]?\d+)?"?$/i;
const ROW = /^["'\s]*[+−-]?\.?\d/;
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
/** "Sampling rate" in the languages of the watches. */
const RATE = new RegExp(
  String.raw`(?:(?:sampl\w*[ _-]?(?:rate|freq\w*)|(?<![a-z])(?:fs|srate)(?![a-z])|(?:mess|abtast)(?:rate|frequenz)|chantillonnage|muestreo|campionamento|amostragem|采样率)[^\d\n]{0,16})${NUMBER}"?\s*(k?)`,
  'i',
);
const HERTZ = new RegExp(
  String.raw`^[^\d]*[,;:\t=]\s*"?${NUMBER}\s*(k?)(?:hz|hertz|гц|赫兹|ヘルツ)"?[,;\s]*$`,
  'i',
);
const NOT_A_RATE = /filter|pass|notch|mains|line|band|cut|[hl]pf?\b/i;

function findRate(notes: readonly string[]): number | undefined {
  const findAll = (pattern: RegExp, lines: readonly string[]) =>
    lines.map((line) => pattern.exec(line)).filter((match) => match !== null);
  const named = findAll(RATE, notes);
  const bare = findAll(
    HERTZ,
    notes.filter((line) => !NOT_A_RATE.test(line)),
  );
  const match = named.at(0) ?? (bare.length === 1 ? bare[0] : undefined);
  if (!match) return undefined;
  const [, digits, kilo] = match;
  // In 1,000 Hz the mark groups thousands, and in 512,469 Hz it cannot.
  const isGrouped = !kilo && /^\d\d?[.,]\d{3}$/.test(digits);
  return Number(digits.replace(/[.,]/, isGrouped ? '' : '.')) * (kilo ? 1000 : 1) || undefined;
}

/** Whether lines such as `-12,345` are one number each, and not two whole ones. */
function hasDecimalCommas(samples: readonly string[], { decimal }: ReadFlags): boolean {
  // No whole number is written with a leading 0, or as −0.
  return decimal ? decimal === ',' : samples.some((line) => /,0\d|^"?[−-]0,/.test(line));
}

/** Reads the notes at the start of a text. Any other file has none. */
export function readExportNotes(bytes: Uint8Array, flags: ReadFlags): ExportNotes {
  // The cut may fall within a character, but not just after a digit.
  const end =
    bytes.length > NOTES_BYTES
      ? bytes.subarray(0, NOTES_BYTES).findLastIndex((byte) => byte >= 48 && byte <= 57) + 1
      : bytes.length;
  const settings = checkReadOptions({ encoding: flags.encoding });
  const text = attempt(() =>
    decodeText(bytes.subarray(0, end + (bytes[end] === 0 ? end % 2 : 0)), settings),
  );
  if (typeof text !== 'string') return {};
  const lines = text
    .split(/\r\n?|\n/)
    .slice(0, -1)
    .map((line) => line.trim());
  const start = lines.findIndex(
    (_, i) => i + RUN <= lines.length && lines.slice(i, i + RUN).every((line) => ROW.test(line)),
  );
  if (start < 0) return {};
  const notes = lines.slice(0, start).filter(Boolean);
  const values = notes.map((line) => line.replace(/^[^,;:\t=]*[,;:\t=]|["']/g, '').trim());
  const units = new Set(
    values.flatMap((value) => (/^\p{L}+$/u.test(value) ? (findVoltage(value) ?? []) : [])),
  );
  const found = {
    sampleRate: findRate(notes),
    unit: notes.length > 1 && units.size === 1 ? [...units][0] : undefined,
  };

  const samples = lines.slice(start).filter(Boolean);
  const hasCommas = samples.some((line) => line.includes(','));
  const isLone =
    samples.every((line) => SAMPLE.test(line)) && (!hasCommas || hasDecimalCommas(samples, flags));
  const isLaidOut = [flags.skip, flags.delimiter, flags.format].some((flag) => flag !== undefined);
  if (!isLone || isLaidOut || (!hasCommas && notes.length < 2)) return found;
  // Just above the samples, a line that is no note names them.
  const header = start > 0 && /^[^,;:=#]+$/.test(lines[start - 1]);
  return {
    ...found,
    lead: header
      ? undefined
      : values.find((_, k) => /^"?(lead|ableitung|d[eé]riva\p{L}+)"?[,;:]/iu.test(notes[k])),
    layout: {
      skip: start - Number(header),
      header,
      delimiter: ';',
      ...(hasCommas && { decimal: ',' }),
    },
  };
}
