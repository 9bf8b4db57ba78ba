// What the sibling packages need of dates and axes. Not public API.
export { findDateAxis } from './find/find-axis.js';
export { makeGrid } from './axis/grids.js';
export { indexOn, positionAt } from './axis/time-at.js';
export { readTimes } from './spellings/read-times.js';
export { DAY, startOfDay } from './dates/gregorian.js';
export { HOUR, modulo } from './dates/dates.js';
export { followsInstants } from './axis/time-axis.js';
export { placeInSeason, stepWords, MONTHS, WEEKDAYS } from './axis/calendar-words.js';
export { clockTime, readClockChanges } from './axis/clock-time.js';
export { countryHolidays, listRegions } from './holidays/countries.js';
export { findFeast, type Feast } from './holidays/feasts.js';

export { findClockChanges } from './axis/clock-changes.js';
export {
  formatIso,
  TO_MILLISECOND,
  TO_SECOND,
  formatDates,
  isInCalendar,
} from './dates/format-dates.js';
export { isPlainDate, splitPlainDate } from './dates/plain-date.js';
export { type DateParts, toClock } from './dates/date-parts.js';
export { monthNumber } from './dates/month-number.js';
export { isAbsent, type ColumnTimes, readColumn } from './spellings/read-column.js';
export { differences, SLACK } from './find/even-step.js';
export { partNamed, type TimePart } from './spellings/time-parts.js';
export { parseWeek } from './spellings/weeks.js';
export { distinct } from './find/choose-axis.js';
export { formatDate } from './dates/dates.js';

export { readAxis } from './align/align-by-time.js';
export { findPartialSteps } from './align/partial-steps.js';
export { placeRows } from './align/place-rows.js';
export { checkZone, Zone } from './dates/zone.js';
export { findStrayRows, formatTime } from './find/stray-times.js';
export { parseDuration, unitLength } from './spellings/durations.js';
export { findEpochUnit } from './spellings/epochs.js';
export { mentionsTime } from './spellings/time-parts.js';
export type { Times } from './spellings/read-times.js';

export { compactDate } from './spellings/compact.js';
export { commonStep } from './find/even-step.js';

export { findIndices } from './align/find-indices.js';
