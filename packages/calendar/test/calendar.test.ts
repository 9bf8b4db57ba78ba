// Axes are generated here from the calendar's own definitions, with no code of the package.
import { alignByTime, seasonsOf, timeAt } from '@undula/calendar';
import { readTable } from '@undula/tables';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const [HOUR, DAY] = [36e5, 864e5];
const iso = (time) => new Date(time).toISOString().slice(0, 19);
const two = (value) => String(value).padStart(2, '0');
const parts = (time) => iso(time).split(/[-T:]/).map(Number);
const weekday = (time) => new Date(time).getUTCDay();
const isBusinessDay = (time) => weekday(time) % 6 !== 0;
const dayOf = (time) => new Date(time).getUTCDate();
const monthOf = (time) => new Date(time).getUTCMonth();
const lengthOfMonth = (time) =>
  new Date(Date.UTC(parts(time)[0], monthOf(time) + 1, 0)).getUTCDate();
const dayOfYear = (time) => Math.floor((time - Date.UTC(parts(time)[0], 0, 1)) / DAY);
const isLastOfMonth = (time, holds) =>
  holds(time) &&
  ![1, 2, 3, 4, 5, 6, 7].some(
    (i) => monthOf(time + i * DAY) === monthOf(time) && holds(time + i * DAY),
  );

/** A week belongs to the year of its fourth day. */
const yearWeek = (start) => [
  parts(start + 3 * DAY)[0],
  Math.floor(dayOfYear(start + 3 * DAY) / 7) + 1,
];

/** Each calendar says which times of a fine grid it holds. */
const CALENDARS = {
  minutes: { fine: 15 * 60_000, holds: () => true },
  hours: { fine: HOUR, holds: () => true },
  openingHours: {
    fine: HOUR,
    step: 'auto',
    holds: (t) => weekday(t) > 0 && parts(t)[3] >= 9 && parts(t)[3] < 13,
  },
  days: { holds: () => true },
  weekdays: { step: 'weekday', holds: isBusinessDay },
  sixDays: { step: 'auto', holds: (t) => weekday(t) !== 0 },
  isoWeeks: { holds: (t) => weekday(t) === 1 },
  epiWeeks: { step: 'epiweek', holds: (t) => weekday(t) === 0 },
  weeksFromJanuary: { holds: (t) => dayOfYear(t) % 7 === 0 && dayOfYear(t) < 364 },
  months: { holds: (t) => dayOf(t) === 1 },
  thirtieths: { holds: (t) => dayOf(t) === Math.min(30, lengthOfMonth(t)) },
  monthEnds: { holds: (t) => dayOf(t) === lengthOfMonth(t) },
  lastBusinessDays: { holds: (t) => isLastOfMonth(t, isBusinessDay) },
  lastFridays: { holds: (t) => isLastOfMonth(t, (day) => weekday(day) === 5) },
  secondTuesdays: { holds: (t) => weekday(t) === 2 && dayOf(t) > 7 && dayOf(t) <= 14 },
  twiceAMonth: { holds: (t) => dayOf(t) === 15 || dayOf(t) === lengthOfMonth(t) },
  quarters: { holds: (t) => dayOf(t) === 1 && monthOf(t) % 3 === 0 },
  quarterEnds: { holds: (t) => dayOf(t) === lengthOfMonth(t) && monthOf(t) % 3 === 2 },
};

const ALL = Object.keys(CALENDARS);
const BY_DAY = ALL.filter((name) => !CALENDARS[name].fine);
const WITHIN_DAY = ALL.filter((name) => CALENDARS[name].fine);
const WEEKS = ['isoWeeks', 'epiWeeks'];

/** The header, the calendars that it can spell, and a time's cells. */
const SPELLINGS = [
  ['t', ALL, iso],
  ['t', WITHIN_DAY, (t) => `${iso(t).replace('T', ' ')}+00:00`],
  ['t', BY_DAY, (t) => iso(t).slice(0, 10)],
  ['t', BY_DAY, (t) => iso(t).slice(0, 10).replaceAll('-', '')],
  ['t', BY_DAY, (t) => new Date(t).toUTCString().slice(5, 16)],
  ['t', WITHIN_DAY, (t) => iso(t).slice(0, 16).replace(/\D/g, '')],
  ['t', ['months', 'quarters'], (t) => iso(t).slice(0, 7).replace('-', '')],
  ['t', ['quarters'], (t) => `${parts(t)[0]} Q${monthOf(t) / 3 + 1}`],
  ['t', WEEKS, (t) => `${yearWeek(t)[0]}-W${two(yearWeek(t)[1])}`],
  ['t', WEEKS, (t) => `${yearWeek(t)[0]}${two(yearWeek(t)[1])}`],
  ['YEAR,WEEK', WEEKS, (t) => yearWeek(t).join()],
  [
    'Year,Month',
    ['months', 'quarters'],
    (t) => `${parts(t)[0]},${new Date(t).toUTCString().slice(8, 11)}`,
  ],
  ['year,quarter', ['quarters'], (t) => `${parts(t)[0]},Q${monthOf(t) / 3 + 1}`],
  ['year,month,day', BY_DAY, (t) => parts(t).slice(0, 3).join()],
  ['year,doy', BY_DAY, (t) => `${parts(t)[0]},${dayOfYear(t) + 1}`],
  ['Date,Time', WITHIN_DAY, (t) => iso(t).replace('T', ',')],
  ['date,hr', ['hours', 'openingHours'], (t) => `${iso(t).slice(0, 10)},${parts(t)[3]}`],
];

const [SEEN, AHEAD] = [120, 60];

test('any axis, in any spelling, is found again and goes on rightly', async () => {
  const anyPair = fc.constantFrom(
    ...SPELLINGS.flatMap(([header, names, spell]) =>
      names.map((name) => ({ name, header, spell })),
    ),
  );
  const anyGaps = fc.uniqueArray(fc.integer({ min: 1, max: SEEN - 2 }), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      anyPair,
      fc.integer({ min: 9000, max: 20_000 }),
      anyGaps,
      fc.boolean(),
      async ({ name, header, spell }, day, gaps, reversed) => {
        const { fine = DAY, step, holds } = CALENDARS[name];
        const times = [];
        for (let t = day * DAY; times.length < SEEN + AHEAD; t += fine) if (holds(t)) times.push(t);
        // Without its week 53, a year could be of another system.
        const absent = gaps.filter((i) => !WEEKS.includes(name) || yearWeek(times[i])[1] < 53);
        const lines = times
          .slice(0, SEEN)
          .flatMap((t, i) => (absent.includes(i) ? [] : `${spell(t)},${i}`));
        const table = await readTable(
          [`${header},y`, ...(reversed ? lines.reverse() : lines)].join('\n'),
        );
        const aligned = alignByTime(table, header.split(','), { step });
        const axis = JSON.parse(JSON.stringify(aligned.axis));
        expect(aligned.table.y).toEqual(
          times.slice(0, SEEN).map((_, i) => (absent.includes(i) ? null : i)),
        );
        expect(times.map((_, i) => timeAt(axis, i))).toEqual(
          times.map((t) => iso(t).slice(0, fine < DAY ? 19 : 10)),
        );

        const later = await readTable(
          `${header},y\n${spell(times[SEEN + 2])},1\n${spell(times[SEEN + 30])},2`,
        );
        expect(alignByTime(later, header.split(','), { axis, from: SEEN }).table.y.indexOf(2)).toBe(
          30,
        );
      },
    ),
    { numRuns: 400 },
  );
});

test('any even numbers, however rounded, are found again', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(0.1, 0.25, 2.5, 1, 7, 1 / 12, 1 / 52, 1 / 360),
      fc.constantFrom(0, -0.3, 0.1, 1949, 1e4),
      fc.uniqueArray(fc.integer({ min: 1, max: 38 }), { maxLength: 5 }),
      (step, first, gaps) => {
        const rows = Array.from({ length: 40 }, (_, i) => ({
          t: Number((first + i * step).toFixed(4)),
          y: i,
        })).filter((_, i) => !gaps.includes(i));
        const { axis, absent } = alignByTime(rows, 't');
        expect([absent, timeAt(axis, 100)]).toEqual([
          gaps.length,
          expect.closeTo(first + 100 * step, 3),
        ]);
      },
    ),
    { numRuns: 100 },
  );
});

test('steps follow the instants through any clock change, however the zone is given', () => {
  const CHANGES = [
    ['Europe/Berlin', '2023-10-29'],
    ['Europe/Berlin', '2024-03-31'],
    ['America/New_York', '2024-11-03'],
    ['Australia/Sydney', '2024-04-06'],
    ['America/Santiago', '2024-09-08'],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...CHANGES),
      fc.constantFrom(HOUR, HOUR / 4),
      fc.constantFrom('clock', 'utc', 'bracket'),
      fc.boolean(),
      ([timeZone, day], step, spelling, reversed) => {
        const local = new Intl.DateTimeFormat('sv', {
          timeZone,
          dateStyle: 'short',
          timeStyle: 'medium',
        });
        const instants = Array.from(
          { length: (3 * DAY) / step },
          (_, i) => Date.parse(day) - DAY + i * step,
        );
        const clocks = instants.map((instant) => local.format(instant).replace(' ', 'T'));
        const spell = {
          clock: (i) => clocks[i],
          utc: (i) => `${iso(instants[i])}Z`,
          bracket: (i) => `${clocks[i]}[${timeZone}]`,
        }[spelling];
        const rows = instants.map((_, i) => ({ t: spell(i), y: i }));
        const { table, clockChanges } = alignByTime(
          reversed ? rows.toReversed() : rows,
          't',
          spelling === 'bracket' ? {} : { timeZone },
        );
        expect([table.y, table.t.map((label) => label.slice(0, 19))]).toEqual([
          rows.map(({ y }) => y),
          clocks,
        ]);
        const jumps = clocks.map(
          (clock, i) => (Date.parse(`${clock}Z`) - Date.parse(`${clocks[i - 1]}Z`)) / step - 1,
        );
        const time = jumps.findIndex(Boolean);
        expect(clockChanges[0]).toEqual({ time, steps: jumps[time] });
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  [['2024-01-01T00:00:00', '2024-01-01T01:00:00'], undefined, { day: 24, week: 168, year: 8766 }],
  [['2024-01-01', '2024-01-02'], 'weekday', { week: 5, year: (5 * 365.25) / 7 }],
  [['2024-01-01', '2024-01-08'], undefined, { year: 365.25 / 7 }],
  [[20231, 20232], undefined, { year: 4 }],
  [[1949, 1949.083, 1949.167], undefined, { year: 12 }],
  [[1990, 1991], undefined, {}],
  [['00:00', '00:30'], undefined, { day: 48 }],
])('%j knows its seasons', (t, step, seasons) => {
  const found = seasonsOf(alignByTime({ t }, 't', { step }).axis);
  expect(Object.fromEntries(found.map(({ name, period }) => [name, period]))).toEqual(seasons);
});
