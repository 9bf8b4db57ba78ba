import { HOUR, modulo, timeOfWeek, WEEK } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import type { Season } from './seasons-of.js';
import type { TimeAxis } from './time-axis.js';

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
/** From Sunday, as dates count them. */
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, '0');

function formatTimeOfDay(time: number): string {
  const span = modulo(Math.round(time), DAY);
  const seconds = (span / 1000) % 60;
  const fields = [span / HOUR, (span / 60_000) % 60, ...(seconds > 0 ? [seconds] : [])];
  return fields.map(twoDigits).join(':');
}

/** For years with fractions, as R's time series have them. */
function inNumberedYear(position: number, period: number) {
  const order = modulo(Math.floor(position * period + 1e-3), period);
  const label =
    period === 12
      ? MONTHS[order]
      : period === 4
        ? `Q${order + 1}`
        : `step ${Math.floor(order) + 1}`;
  return { order, label };
}

/** What a position on an axis is called within a season, and its order from midnight, Monday or January. */
export function placeInSeason(
  axis: TimeAxis,
  { name, period }: Season,
  position: number,
): { order: number; label: string } {
  const time = axis.spelling === 'duration' ? position * HOUR : position;
  if (name === 'day') return { order: modulo(time, DAY), label: formatTimeOfDay(time) };
  if (axis.unit === 'number') return inNumberedYear(position, period);
  const date = new Date(time);
  if (name === 'week') {
    const weekday = WEEKDAYS[date.getUTCDay()];
    return {
      order: timeOfWeek(time),
      label: axis.step < DAY ? `${weekday} ${formatTimeOfDay(time)}` : weekday,
    };
  }
  const [month, day] = [date.getUTCMonth(), date.getUTCDate()];
  return {
    order: (32 * month + day) * DAY + modulo(time, DAY),
    label: period > 12 ? `${day} ${MONTHS[month]}` : MONTHS[month],
  };
}

const SPANS = [
  ['a week', WEEK],
  ['a day', DAY],
  ['an hour', HOUR],
  ['a minute', 60_000],
  ['a second', 1000],
] as const;
const MONTH_SPANS = [
  ['a year', 12],
  ['a quarter', 3],
  ['a month', 1],
] as const;

/** "a day", "every 15 minutes"; or "a step", where the steps have no name. */
export function stepWords({ step, unit, monthDays, spelling }: TimeAxis): string {
  const isSpan = unit === 'millisecond' || spelling === 'duration';
  const isMonths = unit !== 'number' && (monthDays?.days.length ?? 1) === 1;
  const found = (isSpan ? SPANS : isMonths ? MONTH_SPANS : []).find(
    ([, size]) => step % size === 0,
  );
  if (!found) return 'a step';
  const [name, size] = found;
  return step === size ? name : `every ${step / size} ${name.split(' ')[1]}s`;
}
