import type { Notice, Remedy } from './notice.js';
import { type Message, type Phrase, toPhrase } from './phrase.js';

/** How a front end speaks of times and options. */
export interface Wording {
  time(index: number): string;
  argument(name: string): string;
  /** "set option absent to "zero"", or undefined if this front end has no such option. */
  instruction(remedy: Remedy): string | undefined;
}

export const LIBRARY_WORDING: Wording = {
  time: (index) => `time ${Number.isInteger(index) ? index : Number(index.toPrecision(4))}`,
  argument: (name) => name,
  instruction({ option, value, choices }) {
    const values = (choices ?? (value == null ? [] : [value]))
      .map((each) => (typeof each === 'number' ? String(each) : JSON.stringify(each)))
      .join(' or ');
    return `${value === null ? 'leave out' : 'set'} option ${option}${values && ` to ${values}`}`;
  },
};

export function writeText(text: Message, wording: Partial<Wording> = {}): string {
  const words = { ...LIBRARY_WORDING, ...wording };
  return toPhrase(text)
    .map((part) =>
      typeof part === 'string'
        ? part
        : 'time' in part
          ? words.time(part.time)
          : words.argument(part.argument),
    )
    .join('');
}

/** A remedy, and then its alternatives. */
export function listRemedies(remedy: Remedy | undefined): Remedy[] {
  return remedy ? [remedy, ...listRemedies(remedy.otherwise)] : [];
}

/** The message of a notice or an error, and then its remedies. */
export function explain(
  { message, phrase, remedy }: Pick<Notice, 'message' | 'remedy'> & { readonly phrase?: Phrase },
  wording: Partial<Wording> = {},
): string {
  const words = { ...LIBRARY_WORDING, ...wording };
  const offered = listRemedies(remedy).filter((each) => words.instruction(each));
  const advice = offered.map((each, i) => {
    const opening = each.when ? `${each.when}, ` : i > 0 ? 'Or ' : '';
    const sentence = `${opening}${String(words.instruction(each))}.`;
    return sentence[0].toUpperCase() + sentence.slice(1);
  });
  // A formula's error ends in an excerpt, on lines of its own.
  const [first, ...excerpt] = writeText(phrase ?? message, words).split('\n');
  return [[first, ...advice].join(' '), ...excerpt].join('\n');
}
