/**
 * The times of a series: steps, dates, time zones and holidays.
 *
 * @module calendar
 */
export { alignByTime, type AlignedTable, type AlignOptions } from './align/align-by-time.js';
export { type Season, seasonsOf } from './axis/seasons-of.js';
export { timeAt } from './axis/time-at.js';
export type { MonthDays, Spelling, TimeAxis } from './axis/time-axis.js';
export { useHolidays } from './holidays/countries.js';
