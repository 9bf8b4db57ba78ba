import { testWithShared } from '#test/shared';
import { readTable } from '@undula/datasets';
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
