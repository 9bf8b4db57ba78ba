import { describe, invalidArgument } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { UndulaError } from '../errors/undula-error.js';
import { isRecord } from './check-type.js';

/** Refuses anything but an object whose keys are all among `known`. */
export function checkOptions<T extends object>(
  caller: string,
  options: T,
  known: readonly (keyof T & string)[],
): void {
  if (!isRecord(options)) throw invalidArgument(`The options of ${caller}`, 'an object', options);
  for (const key of Object.keys(options)) {
    if (known.includes(key as keyof T & string)) continue;
    const hint = didYouMean(key, known) || ` Its options are ${known.join(', ')}.`;
    throw new UndulaError('UNKNOWN_OPTION', `${caller} has no option ${describe(key)}.${hint}`);
  }
}
