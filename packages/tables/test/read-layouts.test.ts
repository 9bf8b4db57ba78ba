import { readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { expectRejection, fixture, readWithWarnings, workbook } from './support.js';

const CITIES = {
  'city name': ['New York', 'Rome', 'San Jose'],
  'units sold': [5, null, 12],
  y: [1.5, 2, 3],
};
const ALIGNED =
  'city name   units sold    y\nNew York             5  1.5\nRome                      2\nSan Jose            12    3\n';

test.each([
  [ALIGNED, CITIES],
  [ALIGNED.replace('\n', '\n---------   ----------  ---\n'), CITIES],
  [`Sales by city, in all\n\n${ALIGNED}\nSource: the till\n`, CITIES],
  [`Sales by city and by the unit\n${ALIGNED}`, CITIES],
  [
    '            time  y\n2020-01-31 08:00  1\n2020-01-31 09:00  2',
    { time: ['2020-01-31T08:00:00', '2020-01-31T09:00:00'], y: [1, 2] },
  ],
  [
    '      shop  y\n1 New York  5\n2     Rome 12',
    { rowname: [1, 2], shop: ['New York', 'Rome'], y: [5, 12] },
  ],
  ['shop         y\na      1,234.5\nb c    2,000.5', { shop: ['a', 'b c'], y: [1234.5, 2000.5] }],
  ['x y  z\n10   2 3\n4 5      6', { x: [10, 4], y: [2, 5], z: [3, 6] }],
  [
    'y,note\n3,"sign \n""closed"" \nall"\n5,4\n',
    { y: [3, 5], note: ['sign \n"closed" \nall', '4'] },
  ],
  ['week,y\n2020-12,1\n2020-13,2', { week: ['2020-12', '2020-13'], y: [1, 2] }],
  [
    '2020W48,08:30,1\n2020W49,44:00:00,2',
    { column1: ['2020W48', '2020W49'], column2: ['08:30', '44:00:00'], column3: [1, 2] },
  ],
  [
    '  city                t y\nOporto 2020-01-31 08:00 1\n  Rome 2020-01-31 09:00 2',
    { city: ['Oporto', 'Rome'], t: ['2020-01-31T08:00:00', '2020-01-31T09:00:00'], y: [1, 2] },
  ],
  ['08:30\n09:30', { value: ['08:30', '09:30'] }],
  [
    'a,b,2020-01-01,2020-01-02\nx,z,1,2',
    { a: ['x'], b: ['z'], '2020-01-01': [1], '2020-01-02': [2] },
  ],
  ['id,08:00,09:00\nx,1,2', { id: ['x'], '08:00': [1], '09:00': [2] }],
])('reads %j', async (text, table) => {
  expect(await readTable(text)).toEqual(table);
});

test("names a series matrix's columns by their titles, if those differ", async () => {
  const matrix = (titles) =>
    `!Series_title\t"A "clock""\n\n!Sample_title\t${titles}\n!series_matrix_table_begin\n"ID_REF"\t"GSM1"\t"GSM2"\n"p"\t1.234\tnull\n!series_matrix_table_end\n`;
  expect(await readWithWarnings(matrix('"CT0"\t"CT4"'))).toEqual({
    table: { ID_REF: ['p'], CT0: [1.234], CT4: [null] },
    warnings: '',
  });
  expect(Object.keys(await readTable(matrix('"liver"\t"liver"')))).toEqual([
    'ID_REF',
    'GSM1',
    'GSM2',
  ]);
  await expectRejection(readTable(matrix('').slice(0, -30)), 'INVALID_FILE', /cut short/);
});

const DAYS = ['2020-01-31', '2020-02-01'];
const TURNED = { shop: DAYS, a: [1, 2], b: [3, 4] };
const UNNAMED = { column1: [1, 2, 3], column2: [4, 5, 6] };

test.each([
  ['CSV', `Sales\nshop,${DAYS}\na,1,2\nb,3,4`, TURNED],
  ['labels alone', 'a,1,2\nb,3', { a: [1, 2], b: [3, null] }],
  ['numbers alone', '1;2;3\n4;5;6', UNNAMED],
  ['rows of JSON', '[[1,2,3],[4,5,6]]', UNNAMED],
  [
    'columns of JSON',
    JSON.stringify({ shop: ['a', 'b'], [DAYS[0]]: [1, 3], [DAYS[1]]: [2, 4] }),
    TURNED,
  ],
  [
    'a sheet',
    workbook({
      data: [
        ['shop', { date: 43861 }, { date: 43862 }],
        ['a', 1, 2],
        ['b', 3, 4],
      ],
    }),
    TURNED,
  ],
  ['an R matrix', fixture('objects.rda'), { x: [1, 3], y: [2, 4] }, 'matrix'],
])('transposes %s', async (_, input, table, object = undefined) => {
  expect(await readTable(input, { transpose: true, object })).toEqual(table);
});

test.each([
  ['id,y\n007,1.0\n1.10,2\nNA,3', ['007', '1.10', 'NA']],
  [
    '[{"id":1.10,"y":1.0},{"id":9007199254740993,"y":2},{"id":"1.0 a","y":3e0}]',
    ['1.10', '9007199254740993', '1.0 a'],
  ],
  ['["id","y"]\n[1.10,1.0]\n[1.1,2]\n[7,3]', ['1.10', '1.1', '7']],
])('option text keeps %j as typed', async (input, id) => {
  expect(await readTable(input, { text: (name) => name === 'id' })).toEqual({ id, y: [1, 2, 3] });
});

test.each([
  ['2023-10-29 02:00+02:00', '2023-10-29T02:00:00', '+02:00'],
  ['2023-10-29T02:00:00Z', '2023-10-29T02:00:00', '+00:00'],
  [
    '2020-06-01 08:00:00.000000+0100 [Europe/London]',
    '2020-06-01T08:00:00',
    '+01:00[Europe/London]',
  ],
  ['2020-06-01T08:00[America/St_Johns]', '2020-06-01T08:00:00', '[America/St_Johns]'],
  ['2020-06-01T00:00-03:30', '2020-06-01', ''],
])('keeps the zone of %s if asked', async (cell, local, zone) => {
  expect(await readTable(`t,y\n${cell},1`)).toEqual({ t: [local], y: [1] });
  expect(await readTable(`t,y\n${cell},1`, { keepZones: true })).toEqual({
    t: [local + zone],
    y: [1],
  });
});

test('several offsets that are kept need no warning', async () => {
  const t = ['2023-10-29T02:00:00+02:00', '2023-10-29T02:00:00+01:00'];
  expect(await readWithWarnings(`t\n${t.join('\n')}`, { keepZones: true })).toEqual({
    table: { t },
    warnings: '',
  });
});
