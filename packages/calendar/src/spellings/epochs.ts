import { extent } from '@undula/linalg-core/internal/statistics';

const UNITS = [
  { name: 'seconds', milliseconds: 1e3 },
  { name: 'milliseconds', milliseconds: 1 },
  { name: 'microseconds', milliseconds: 1e-3 },
  { name: 'nanoseconds', milliseconds: 1e-6 },
] as const;

/** The unit in which these numbers count from 1970, if they end between 1998 and 2096. A 0 stands for a time that was lost. */
export function findEpochUnit(values: readonly number[]): (typeof UNITS)[number] | undefined {
  const [least, most] = extent(values.filter((value) => value !== 0));
  return UNITS.find(
    ({ milliseconds }) =>
      least * milliseconds > 1e11 && most * milliseconds > 9e11 && most * milliseconds < 4e12,
  );
}
