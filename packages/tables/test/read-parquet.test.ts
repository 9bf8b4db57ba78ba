import { readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { expectRejection, fixture, readWithWarnings } from './support.js';

test.each(['snappy', 'gzip', 'zstd', 'brotli', 'lz4', 'none'])(
  'reads the codec %s',
  async (codec) => {
    expect(await readTable(fixture(`${codec}.parquet`), { format: 'parquet' })).toEqual({
      y: Array(20).fill([1, null, 3]).flat(),
      shop: Array(20).fill(['a', 'b', null]).flat(),
    });
  },
);

const select = (name) => name !== 'list';

test('reads each type', async () => {
  expect(await readWithWarnings(fixture('types.parquet'), { select })).toEqual({
    table: {
      day: ['2024-03-04', null],
      naive: ['2024-03-04T08:30:00', null],
      utc: ['2023-10-29T00:00:00', '2023-10-29T01:00:00'],
      berlin: ['2023-10-29T02:00:00', '2023-10-29T02:00:00'],
      clock: ['08:30:00', null],
      elapsed: ['44:00:00', '00:00:01'],
      price: [1.1, -0.3],
      single: [0.1, null],
      id: [2 ** 53, 7],
      open: [true, false],
    },
    warnings: expect.stringMatching(/"id" were rounded/),
  });
  await expectRejection(readTable(fixture('types.parquet')), 'INVALID_DATA', /"list" holds lists/);
});

test('keeps zones and codes', async () => {
  const options = { select, keepZones: true, text: ['id', 'price'] };
  expect(await readTable(fixture('types.parquet'), options)).toMatchObject({
    naive: ['2024-03-04T08:30:00', null],
    utc: ['2023-10-29T00:00:00+00:00', '2023-10-29T01:00:00+00:00'],
    berlin: [
      '2023-10-29T02:00:00+02:00[Europe/Berlin]',
      '2023-10-29T02:00:00+01:00[Europe/Berlin]',
    ],
    price: ['1.10', '-0.30'],
    id: ['9007199254740993', '7'],
  });
});

test("reads pandas' index and periods", async () => {
  expect(await readTable(fixture('pandas.parquet'))).toEqual({
    rowname: ['a', 'b'],
    month: ['2023-12-01', '2024-01-01'],
  });
});

test('refuses a run that is longer than its page', async () => {
  const file = fixture('none.parquet');
  // The first page's levels are five bytes of packed bits, which become one run of a billion.
  const levels = file.indexOf(Buffer.from('0b6ddbb66ddb', 'hex'));
  file.set(Buffer.from('feffffff0701', 'hex'), levels);
  const error = await expectRejection(readTable(file), 'INVALID_FILE', /damaged/);
  expect(error.cause.message).toMatch(/longer than its page/);
});
