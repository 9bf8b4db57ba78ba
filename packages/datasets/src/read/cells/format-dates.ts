const DAY = 864e5;

/** Whether milliseconds since 1970 fall in the years 0 to 9999, which ISO 8601 spells. */
export function isInCalendar(time: number): boolean {
  return time >= -62167219200000 && time < 253402300800000;
}

/** Milliseconds since 1970 as ISO 8601 text, all to the precision that the finest needs. */
export function formatDates(times: readonly (number | null)[]): (string | null)[] {
  const allWhole = (unit: number) => times.every((time) => time === null || time % unit === 0);
  const length = allWhole(DAY) ? 10 : allWhole(1000) ? 19 : 23;
  return times.map((time) =>
    time === null ? null : new Date(time).toISOString().slice(0, length),
  );
}
