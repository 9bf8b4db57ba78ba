import { expectError } from '#test/expect';
import { alignByTime, timeAt } from '@undula/calendar';
import { writeCsv } from '@undula/tables';
import { expect, test } from 'vitest';

const align = (times, options) =>
  alignByTime({ t: times, y: times.map((_, i) => i) }, 't', options);

test.each([
  ['years', [1994, 1990, 1992, 1998], 1, 2000],
  ["R's rounded months", [1949.833, 1949.917, 1950, 1950.167], 1, expect.closeTo(1950.25, 2)],
  ['days over a leap day', ['2024-02-27', '2024-02-28', '2024-03-01'], 1, '2024-03-02'],
  ['weeks', ['2024-01-01', '2024-01-08', '2024-01-15'], 0, '2024-01-22'],
  ['months', ['2023-11-15', '2023-12-15', '2024-02-15'], 1, '2024-03-15'],
  ['ends of months', ['2023-11-30', '2023-12-31', '2024-01-31'], 0, '2024-02-29'],
  ['quarters', ['2023-04-01', '2023-07-01', '2023-10-01'], 0, '2024-01-01'],
  [
    'hours',
    ['2024-03-31T21:00:00', '2024-03-31T22:00:00', '2024-03-31T23:00:00'],
    0,
    '2024-04-01T00:00:00',
  ],
  ['Date objects', [new Date(0), new Date(86_400_000)], 0, '1970-01-03'],
])('finds the step of %s', (_, times, absent, next) => {
  const aligned = align(times);
  expect([aligned.absent, timeAt(aligned.axis, aligned.table.y.length)]).toEqual([absent, next]);
});

test('later rows go on along an earlier axis', () => {
  const { axis } = align(['2024-01-01', '2024-02-01']);
  expect(align(['2024-04-01'], { axis, from: 2 }).table).toEqual({
    t: ['2024-03-01', '2024-04-01'],
    y: [null, 0],
  });
  expectError(() => align(['2024-04-02'], { axis, from: 2 }), 'INVALID_DATA', 'even steps');
});

test.each([
  ['durations', ['00:00:00', '12:00:00', '1 days 00:00:00'], '36:00:00'],
  ['spans with units', ['30min', '1h', '1h 30min'], '02:00:00'],
  ['times of day through midnight', ['10:00 pm', '11:00 pm', '12:00 am', '1:00 am'], '26:00:00'],
  ['weeks of a year whose week 53 only the CDC has', [201452, 201453, 201501], '2015-01-11'],
  [
    'a last business day that a holiday moved',
    ['2024-01-31', '2024-02-29', '2024-03-28', '2024-04-30', '2024-05-31'],
    '2024-06-28',
  ],
])('goes on from %s', (_, times, next) => {
  const { axis, absent } = align(times);
  expect([absent, timeAt(axis, times.length)]).toEqual([0, next]);
});

test('weekends are missing unless the step says otherwise, and the warning says so', () => {
  const days = [1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 15, 16].map(
    (day) => `2024-01-${String(day).padStart(2, '0')}`,
  );
  expect(align(days)).toMatchObject({
    absent: 4,
    notices: [{ code: 'ABSENT_TIMES', remedy: { option: 'step', value: 'weekday' } }],
  });
  expect(align(days, { step: 'weekday' })).toMatchObject({ absent: 0, warnings: [] });
  expectError(
    () => align([...days, '2024-01-20'], { step: 'weekday' }),
    'INVALID_DATA',
    '2024-01-20 of data row 13',
  );
});

test('a log becomes steps: summed, averaged or counted', () => {
  const log = {
    t: ['2024-01-01T09:13:00', '2024-01-01T17:40:00', null, '2024-01-03T08:00:00'],
    sold: [2, 3, 9, 4],
    price: [10, 20, 9, 30],
  };
  const by = (options) => alignByTime(log, 't', { step: 'day', values: ['sold'], ...options });
  expect(by({ aggregate: 'sum', absent: 'zero' })).toMatchObject({
    table: {
      t: ['2024-01-01', '2024-01-02', '2024-01-03'],
      sold: [5, 0, 4],
      price: [15, null, 30],
    },
    rows: [0, null, 3],
    warnings: [expect.stringContaining('data row 3')],
  });
  expect([by({ aggregate: 'mean' }).table.sold, by({ aggregate: 'count' }).table.count]).toEqual([
    [2.5, null, 4],
    [2, 0, 1],
  ]);
  expectError(() => by({}), 'INVALID_DATA', 'option aggregate');
});

test('a sum over a step that is not yet over is pointed out', () => {
  const days = Array.from({ length: 100 }, (_, i) => new Date(Date.UTC(2024, 0, 1 + i)));
  expect(align(days, { step: 'month', aggregate: 'sum' }).warnings).toEqual([
    expect.stringContaining('2024-04-01 has only 9 rows'),
  ]);
});

test('times that jitter go to the nearest step', () => {
  const times = ['2024-01-01T00:00:02', '2024-01-01T00:59:57', '2024-01-01T02:00:01'];
  expect(align(times, { step: 'hour' }).table.t[1]).toBe('2024-01-01T01:00:00');
});

test.each([
  [[1, 2], { step: 'fortnite' }, 'INVALID_ARGUMENT', 'step must be'],
  [['2024-01-01'], { timeZone: 'Mars/Olympus' }, 'INVALID_ARGUMENT', 'Europe/Berlin'],
  [
    ['2024-10-27T01:00', '2024-10-27T02:00', '2024-10-27T02:00'],
    {},
    'INVALID_DATA',
    'option timeZone',
  ],
  [['2021-W52', '2021-W53'], { step: 'isoweek' }, 'INVALID_DATA', '2021-W53'],
])('%j with %j is refused', (times, options, code, message) => {
  expectError(() => align(times, options), code, message);
});

test('repeated, missing and stray times are refused', () => {
  expectError(() => align([1, 2, 1]), 'INVALID_DATA', 'data rows 1 and 3');
  expectError(() => align([null, null]), 'INVALID_DATA', 'no times');
  expectError(() => align([0.1, 0.2, 0.33, 0.47]), 'INVALID_DATA', 'even steps');
  expectError(
    () => align(['2024-01-01', '2024-02-01', '2024-03-02', '2024-04-01']),
    'INVALID_DATA',
    'not evenly spaced',
  );
});

test('writeCsv keeps formulas as text, and numbers as numbers', () => {
  const csv = writeCsv({ '@a': ['=1\n+1', ' -x', 'a,b', null], b: [-1.5, NaN, 1e-20, Infinity] });
  expect(csv).toBe(`"'@a",b\n"'=1\n+1",-1.5\n"' -x",\n"a,b",1e-20\n,Infinity\n`);
});
