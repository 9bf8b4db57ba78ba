import { type Remedy, UndulaError } from '@undula/linalg-core';

export function invalidFile(message: string, remedy?: Remedy): UndulaError {
  return new UndulaError('INVALID_FILE', message, { remedy });
}

export function ambiguousFile(message: string, remedy: Remedy): UndulaError {
  return new UndulaError('AMBIGUOUS_FILE', message, { remedy });
}

/** For a file that may well be valid, and so must not be called damaged. */
export function unsupported(what: string, advice: string): UndulaError {
  return invalidFile(`${what}, which cannot be read. ${advice}.`);
}

export function noData(): UndulaError {
  return invalidFile('The file has no rows of data.');
}

/** Runs a decoder, and turns whatever it throws at a damaged file into our own error. */
export async function decoding<T>(kind: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (cause) {
    if (cause instanceof UndulaError) throw cause;
    throw new UndulaError(
      'INVALID_FILE',
      `The ${kind} is damaged or cut short. Save or download it again.`,
      { cause },
    );
  }
}
