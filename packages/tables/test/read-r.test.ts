import { testWithShared } from '#test/shared';
import { readTable } from '@undula/tables';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRejection, fixture } from './support.js';

test.each([
  ...[2, 3].flatMap((version) =>
    ['gzip.rda', 'bzip2.rda', 'xz.rda', 'plain.rds'].map((end) => `visits-${version}-${end}`),
  ),
  'visits-ascii.rds',
  'visits-native.rds',
  'workspace.rda',
])('reads the data frame in %s', async (name) => {
  expect(await readTable(fixture(name))).toEqual({
    day: ['2020-01-30', '2020-01-31', null],
    count: [3, null, -5],
    rate: [0.1, null, Infinity],
    open: [true, false, null],
    ward: ['b', null, 'a'],
    note: ['Zürich €', '007', null],
  });
});

const TIMES = ['2020-01-31T08:30:00', '2020-07-01T00:00:00'];
const read = (options) => readTable(fixture('objects.rda'), options);

test.each([
  ['vector', { value: [1.5, null, 3] }],
  ['monthly', { time: ['1999-11-01', '1999-12-01', '2000-01-01'], value: [1, 2, 3] }],
  ['quarterly', { time: ['2020-10-01', '2021-01-01'], a: [1, 2], b: [3, 4] }],
  ['yearly', { time: [1871, 1872], value: [5, 6] }],
  ['matrix', { rowname: ['x', 'y'], column1: [1, 2], column2: [3, 4] }],
  ['named', { rowname: ['first', 'second'], y: [1, 2] }],
  ['times', { utc: TIMES, paris: TIMES }],
  [
    'altrep',
    {
      integers: [3, 2, 1],
      doubles: [1, 2, 3],
      sorted: [1.5, 2.5, 3.5],
      deferred: ['1e+05', '0.3', '123456'],
    },
  ],
  ['latin1', { value: ['café'] }],
  ['odd', { a: [1], a_2: [2], column3: [3], ['__proto__']: [4] }],
])('reads the object %s', async (object, table) => {
  expect(Object.entries(await read({ object }))).toEqual(Object.entries(table));
});

test('says what cannot be read', async () => {
  await expectRejection(read(), 'AMBIGUOUS_FILE', /"monthly".*option object/);
  await expectRejection(read({ object: 'montly' }), 'INVALID_ARGUMENT', /mean "monthly"/);
  await expectRejection(read({ object: 'cube' }), 'INVALID_FILE', /not a data frame/);
  await expectRejection(read({ object: 'nested' }), 'INVALID_DATA', /column "l"/);
});

test('a column of lists stops nothing unless it is chosen', async () => {
  const table = await read({ object: 'nested', select: (name) => name !== 'l' });
  expect(table).toEqual({ y: [1, 2], 'm.1': [1, 2], 'm.2': [3, 4] });
});

test.each(['gzip', 'bzip2', 'xz'])('refuses %s that is cut short', async (kind) => {
  const cut = fixture(`visits-3-${kind}.rda`).subarray(0, -6);
  await expectRejection(readTable(cut), 'INVALID_FILE', /cut short/);
});

/** As in fixtures/write-fixtures.R. */
function digest(column) {
  const content = column.some((cell) => typeof cell === 'string')
    ? column.map((cell) => `${cell ?? 'NA'}\n`).join('')
    : Float64Array.from(column, (cell) => cell ?? -1e300);
  return createHash('sha256').update(content).digest('hex');
}

for (const [name, digests] of Object.entries(JSON.parse(fixture('digests.json')))) {
  testWithShared(`data/${name}.rda`, `${name} has the same values as in R`, async (path) => {
    expect(Object.values(await readTable(readFileSync(path))).map(digest)).toEqual(digests);
  });
}

const AUTUMN = ['00:00:00-04:00', '01:00:00-04:00', '01:00:00-05:00'].map(
  (clock) => `2024-11-03T${clock}[America/New_York]`,
);
const DAYS = ['2024-03-01', '2024-03-02'];

test.each([
  ['periods', { month: ['2020-02-01'], quarter: ['2020-04-01'], week: ['2020-12-28'] }],
  ['zoned', { ct: AUTUMN, lt: AUTUMN }],
  ['spans', { hms: ['08:30:00', '44:26:40.500'], days: [1, 2] }],
  ['survey', { codes: [1, null, 3], range: [null, 2, null], tagged: [1, null, 3] }],
  ['named', { rowname: ['a', 'b'], value: [1, 2] }],
  ['counts', { day: DAYS, value: [2, 1] }],
  [
    'crossed',
    {
      day: [...DAYS, ...DAYS],
      shop: ['a', 'a', 'b', 'b'],
      year: Array(4).fill(2024),
      value: [1, 0, 1, 1],
    },
  ],
  ['shops$north', { y: [1, 2] }],
  ['south', { y: [3, 4, 5] }],
])('reads the class of %s', async (object, table) => {
  expect(await readTable(fixture('classes.rda'), { object, keepZones: true })).toEqual(table);
});

test('option object chooses from a list of tables', async () => {
  await expectRejection(
    readTable(fixture('shops.rds')),
    'AMBIGUOUS_FILE',
    /"south".*option object/,
  );
  expect(await readTable(fixture('shops.rds'), { object: 'north' })).toEqual({ y: [1, 2] });
});

test('reads numbers that are saved in hexadecimal', async () => {
  expect(await readTable(fixture('hexadecimal.rds'))).toEqual({
    value: [0.1, -1234.5, 0, 5e-324, null],
  });
});
