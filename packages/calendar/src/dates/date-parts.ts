export interface DateParts {
  /** With `second` and `third`: year, month and day, unless `unordered`. */
  readonly first: number;
  readonly second: number;
  readonly third: number;
  /** Whether the fields are as written, in an order that the spelling does not show. */
  readonly unordered: boolean;
  /** Whether one of them has four digits. */
  readonly hasCentury: boolean;
  /** Milliseconds since midnight, or NaN for a time that no clock shows. */
  readonly clock: number;
  /** Minutes ahead of UTC, where stated. */
  readonly offset: number | undefined;
  /** The IANA zone, where one follows in brackets. */
  readonly zone?: string;
}

/** Milliseconds since midnight, or NaN for a time that no clock shows. */
export function toClock(hours: number, minutes: number, seconds: number): number {
  const clock = Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000);
  return clock <= 864e5 && minutes < 60 && seconds < 61 ? clock : NaN;
}
