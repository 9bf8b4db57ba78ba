import { expectError } from '#test/expect';
import { alignByTime, timeAt, writeCsv } from '@undula/datasets';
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

test('repeated, missing and stray times are refused', () => {
  expectError(() => align([1, 2, 1]), 'INVALID_DATA', 'data rows 1 and 3');
  expectError(() => align([1, null]), 'INVALID_DATA', 'data row 2 has no value');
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
