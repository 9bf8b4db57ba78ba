import { seasonsOf, type TimeAxis } from '@undula/calendar';
import { placeInSeason, positionAt } from '@undula/calendar/internal';
import { seasonNameOn } from '@undula/forecast-core/internal';
import { listPhrases, writeText } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { type Calendar, hasDates, labelTime } from '../inputs/calendar.js';

export const listed = (items: readonly string[]): string => writeText(listPhrases(items));

export const rounded = (value: number): string => formatNumber(value, 3);

export const seasonName = ({ axis }: Calendar, period: number): string =>
  seasonNameOn(axis, period);

/** What a time is called within the season of this period: a weekday, an hour, a month or a date. */
export function phaseName(calendar: Calendar, period: number, time: number): string {
  const axis = calendar.axis as TimeAxis;
  const season = hasDates(calendar) && seasonsOf(axis).find((one) => one.period === period);
  return season
    ? placeInSeason(axis, season, positionAt(axis, time)).label
    : labelTime(calendar, time);
}
