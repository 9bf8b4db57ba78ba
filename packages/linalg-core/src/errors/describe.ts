import { argument, phrase } from '../notices/phrase.js';
import { failure } from './failure.js';
import { UndulaError } from './undula-error.js';

const LONGEST_QUOTE = 60;

/** A value as an error message shows it: short, and with its type plain to see. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const cut = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return JSON.stringify(cut);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${String(value)}n`;
  if (value instanceof Date) return 'a date';
  if (typeof value !== 'object' || value === null) return String(value);
  return 'length' in value ? `an array of length ${String(value.length)}` : 'an object';
}

/** Quoted names for a message, cut short where there are many. */
export function listNames(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map(describe).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** The error for an argument that is not what was expected. */
export function invalidArgument(name: string, expected: string, value: unknown): UndulaError {
  const found = value === undefined ? 'it is missing' : `it is ${describe(value)}`;
  return failure('INVALID_ARGUMENT', phrase`${argument(name)} must be ${expected}, but ${found}.`);
}
