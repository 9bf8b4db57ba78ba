import { isInCalendar } from '@undula/calendar/internal';
import { offsetIn } from '../cells/offset-in.js';
import { attribute, type RObject, TYPE } from './r-object.js';

const DAY = 864e5;

/** The POSIXct for a list of clock fields: sec, min, hour, mday, mon, year, wday, yday, isdst. */
export function fromPosixlt(vector: RObject): RObject {
  const fields = (vector.items ?? []).map((item) => item.values ?? []);
  const given = String(attribute(vector, 'tzone')[0] ?? '');
  const offsetAt = offsetIn(given);
  const values = (fields.at(0) ?? []).map((_, i) => {
    // R recycles a field that is shorter than the others.
    const field = (k: number) => Number(fields.at(k)?.[i % fields[k].length] ?? NaN);
    const day = new Date(0).setUTCFullYear(1900 + field(5), field(4), field(3));
    const local = day + ((field(2) * 60 + field(1)) * 60 + field(0)) * 1000;
    if (Number.isNaN(local)) return null;
    if (!offsetAt || !isInCalendar(local)) return local / 1000;
    // An hour that comes twice has two offsets, and summer time has the larger.
    const near = [offsetAt(local - DAY), offsetAt(local + DAY)];
    const fitting = near.filter((offset) => offsetAt(local - offset) === offset);
    const choose = field(8) === 0 ? Math.min : Math.max;
    return (local - (fitting.length > 0 ? choose(...fitting) : near[0])) / 1000;
  });
  const text = (value: string): RObject => ({ type: TYPE.string, values: [value] });
  // With no known zone, the clock stays as it is written.
  const attributes = new Map([
    ['class', text('POSIXct')],
    ['tzone', text(offsetAt ? given : 'UTC')],
  ]);
  return { type: TYPE.double, values, attributes };
}
