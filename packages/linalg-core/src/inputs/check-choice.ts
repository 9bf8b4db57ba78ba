import { invalidArgument, listNames } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { extendError } from '../errors/failure.js';

/** Returns the value if it is one of the choices. */
export function checkChoice<const T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  const error = invalidArgument(name, `one of ${listNames(choices)}`, value);
  throw typeof value === 'string' ? extendError(error, didYouMean(value, choices)) : error;
}
