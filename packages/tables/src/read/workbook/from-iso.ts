import { formatClock } from '../cells/format-clock.js';

const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** A cell that a workbook stores as an ISO 8601 date, time or duration, spelled as the others are. */
export function fromIso(stored: string): string {
  const text = stored.trim();
  const duration = text.length < 64 ? DURATION.exec(text) : null;
  if (!duration) {
    // A time of day alone may be stored on day zero.
    const clock = /^(?:(?:1899-12-3[01])?T)?(\d\d:\d\d:\d\d)(\.\d{1,3})?\d*Z?$/.exec(text);
    if (!clock) return text.replace(/T00:00:00(\.0+)?$/, '');
    return Number(clock[2]) > 0 ? clock[1] + clock[2].padEnd(4, '0') : clock[1];
  }
  const [, sign, days = '0', hours = '0', minutes = '0', seconds = '0'] = duration;
  const span = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  return formatClock((sign ? -1 : 1) * Math.round(span * 1000));
}
