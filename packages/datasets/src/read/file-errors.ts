import { UndulaError } from '@undula/linalg-core';

export function invalidFile(message: string): UndulaError {
  return new UndulaError('INVALID_FILE', message);
}

export function ambiguousFile(message: string): UndulaError {
  return new UndulaError('AMBIGUOUS_FILE', message);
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
