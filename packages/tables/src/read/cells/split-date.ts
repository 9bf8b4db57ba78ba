import { type DateParts, monthNumber, splitPlainDate, toClock } from '@undula/calendar/internal';

const LONGEST = 64;
const TIME =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:(Z|UTC|GMT)|(?:UTC|GMT)?([-+])(\d\d):?(\d\d)?(?: UTC)?|([a-z]{1,2}[SDE]T))?$/i;
/** Hours ahead of UTC. An abbreviation that several zones share, such as BST, CST or IST, leaves the time on its own clock. */
const ABBREVIATIONS = new Map(
  Object.entries({
    WET: 0,
    WEST: 1,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
    AEST: 10,
    AEDT: 11,
    NZST: 12,
    NZDT: 13,
    EDT: -4,
    EST: -5,
    MDT: -6,
    MST: -7,
    PDT: -7,
    PST: -8,
  }),
);
const RANGE = /^(?:week of |w\/c )(.+)$|^(.+?)(?: (?:-|to|bis) | ?[–—] ?|\/(?=\d{4}-))(.+)$/i;
const ZONE = /\s?\[!?([A-Z]\w+(?:\/[\w+-]+){1,2}|[A-Z]{3}(?:\d[A-Z]{3})?)\]$/;
/** Five digits in a row, other than a fraction of a second, are those of a code. */
const CODE = /(?:^|[^.,\d])\d{5}/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** The parts of text that is spelled like a date. Whether that day exists is not checked. */
export function splitDate(cell: string): DateParts | undefined {
  return splitPlainDate(cell) ?? splitSpelledDate(cell);
}

/** The same, for a date in any spelling. */
export function splitSpelledDate(cell: string): DateParts | undefined {
  const zone = cell.endsWith(']') && cell.length < 2 * LONGEST ? ZONE.exec(cell) : null;
  if (!zone) return splitDayAndClock(cell) ?? splitRange(cell);
  const parts = splitDayAndClock(cell.slice(0, zone.index));
  return parts && { ...parts, zone: zone[1] };
}

/** A range stands for its start, which may leave its year to the end: "Oct 2 – Oct 8, 2023". */
function splitRange(cell: string): DateParts | undefined {
  const match = cell.length <= LONGEST && /\d\d/.test(cell) && RANGE.exec(cell);
  if (!match) return undefined;
  const [, week, from, to] = match;
  if (week) return splitDayAndClock(week);
  const end = splitDayAndClock(to.replace(/ \([\w/]+\)$/, ''));
  if (!end) return undefined;
  const start = splitDayAndClock(from);
  if (start && (start.hasCentury || !end.hasCentury)) return start;
  const dated = end.unordered ? undefined : splitDayAndClock(`${from} ${end.first}`);
  return dated && { ...dated, first: dated.first - Number(dated.second > end.second) };
}

function splitDayAndClock(cell: string): DateParts | undefined {
  if (cell.length > LONGEST || !/\d\d/.test(cell) || CODE.test(cell)) return undefined;
  const text = cell.replace(/\s+/g, ' ');
  const time = TIME.exec(text);
  const day = splitDay(text.slice(0, time?.index).replace(WEEKDAY, ''));
  if (!day || !time) return day && toParts(day, 0);
  const [, h, m, s = '0', half, utc, sign, zoneHours, zoneMinutes = '0', abbreviation = ''] = time;
  const hours = half ? (Number(h) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(h);
  const clock =
    half && Number(h) > 12 ? NaN : toClock(hours, Number(m), Number(s.replace(',', '.')));
  const ahead = Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const named = utc ? 0 : ABBREVIATIONS.get(abbreviation);
  return toParts(day, clock, sign ? ahead : named && 60 * named);
}

interface Day {
  readonly fields: readonly string[];
  readonly unordered?: boolean;
}

function toParts({ fields, unordered = false }: Day, clock: number, offset?: number): DateParts {
  const [first, second, third] = fields.map(Number);
  const hasCentury = fields.some((field) => field.length === 4);
  return { first, second, third, unordered, hasCentury, clock, offset };
}

const ymd = (year: string, month: string | number | undefined, day = '1'): Day | undefined =>
  month === undefined ? undefined : { fields: [year, String(month), day] };
const quarter = (year: string, q: string) => ymd(year, 3 * Number(q) - 2);

const SPELLINGS: [RegExp, (match: string[]) => Day | undefined][] = [
  [/^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/, (m) => ymd(m[1], m[3], m[4])],
  [
    /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/,
    (m) => ({ fields: [m[1], m[3], m[4]], unordered: true }),
  ],
  [/^([12]\d{3})(?:[-/]|[- ]?M)(\d\d?)$/i, (m) => ymd(m[1], m[2])],
  [/^(\d\d?)[-/]([12]\d{3})$/, (m) => ymd(m[2], m[1])],
  [/^(\d{4})[-/ ]?Q([1-4])$/i, (m) => quarter(m[1], m[2])],
  [/^Q([1-4])[-/ ]?(\d{4})$/i, (m) => quarter(m[2], m[1])],
  [/^(\d{4})年(\d\d?)月(?:(\d\d?)日)?$/, (m) => ymd(m[1], m[2], m[3])],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?(?:[-/ ]| de | of )?(\p{L}{3,})\.?,?(?:[-/ ]| de )?(\d\d|\d{4})$/u,
    (m) => ymd(m[3], monthNumber(m[2]), m[1]),
  ],
  [
    /^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d\d|\d{4})$/u,
    (m) => ymd(m[3], monthNumber(m[1]), m[2]),
  ],
  [/^(\p{L}{3,})\.?,?(?:[-/ ]| de )?(\d{4})$/u, (m) => ymd(m[2], monthNumber(m[1]))],
  [/^(\p{L}{3,})\.?(?:-| ')(\d\d)$/u, (m) => ymd(m[2], monthNumber(m[1]))],
  [/^(\d{4})[-/ ](\p{L}{3,})\.?(?:[-/ ](\d\d?))?$/u, (m) => ymd(m[1], monthNumber(m[2]), m[3])],
];

function splitDay(text: string): Day | undefined {
  for (const [pattern, read] of SPELLINGS) {
    const match = pattern.exec(text);
    if (match) return read(match);
  }
  return undefined;
}
