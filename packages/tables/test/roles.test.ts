import { expectError } from '#test/expect';
import { proposeRoles, readTable } from '@undula/tables';
import { timesInNames } from '@undula/tables/internal';
import { expect, test } from 'vitest';

const rolesOf = async (lines, known) => proposeRoles(await readTable(lines.join('\n')), known);
const days = (rest, count = 4) =>
  Array.from({ length: count }, (_, i) => `2024-01-0${i + 1},${rest(i)}`);

test.each([
  [
    'sales whose last rows are the future',
    [
      'Date,Units Sold,Revenue,promo',
      ...days((i) => `${5 + i},${50.5 + i},${i % 2}`),
      '2024-01-05,,,1',
    ],
    {
      layout: 'long',
      time: ['Date'],
      values: ['Units Sold'],
      covariates: ['promo'],
      hasFuture: true,
    },
  ],
  [
    'groups under two labels',
    [
      'day,region,store,note,y',
      ...['N,1', 'N,2', 'S,1'].flatMap((shop, s) => days((i) => `${shop},x${s}${i},${i + s}`)),
    ],
    { time: ['day'], groups: ['region', 'store'], values: ['y'], hasFuture: false },
  ],
  [
    'a column a series',
    ['month,north,south,x3', '202311,1,2,7', '202312,3,4,7', '202401,5,6,8'],
    { layout: 'columnPerSeries', time: ['month'], values: ['north', 'south', 'x3'] },
  ],
  [
    'a column a date',
    [
      'Province,Country,Lat,3/1/20,3/2/20,3/3/20,3/4/20',
      ',A,1.5,1,2,3,4',
      'x,B,2.5,1,2,3,4',
      'y,B,2.5,1,2,3,4',
      ',C,3.5,1,2,3,4',
    ],
    {
      layout: 'columnPerDate',
      groups: ['Province', 'Country'],
      values: ['3/1/20', '3/2/20', '3/3/20', '3/4/20'],
    },
  ],
  [
    'a row a gene',
    ['CT0.Rep1,CT0.Rep2,CT4.Rep1,CT4.Rep2,id', '1,2,3,4,a', '1,2,3,4,b'],
    { layout: 'rowPerGene', groups: ['id'] },
  ],
  [
    'a year and a week',
    ['YEAR,WEEK,ILI', '2020,52,4', '2020,53,6', '2021,1,5'],
    { time: ['YEAR', 'WEEK'], values: ['ILI'] },
  ],
  [
    'a date and a time',
    ['Date,Time,act', '2024-01-01,23:00,4', '2024-01-01,23:30,6', '2024-01-02,00:00,5'],
    { time: ['Date', 'Time'], values: ['act'], groups: [] },
  ],
  ['a lone column', ['week', '4', '7', '5'], { time: [], values: ['week'] }],
])('proposes the roles of %s', async (_, lines, expected) => {
  expect(await rolesOf(lines)).toMatchObject(expected);
});

test('says only what it guessed, and keeps what is known', async () => {
  const lines = ['day,a,b', ...days((i) => `${i},${i + 3}`)];
  expect(await rolesOf(lines, { values: ['b'] })).toMatchObject({
    layout: 'long',
    values: ['b'],
    guesses: ['The time is "day".'],
  });
  expectError(() => proposeRoles({ a: [1] }, { values: ['b'] }), 'UNKNOWN_COLUMN', '"b"');
  expectError(() => proposeRoles({ a: ['x', 'y'] }), 'INVALID_DATA', 'no column of numbers');
});

test.each([
  [
    ['CT4.Rep2', 'ZT_6', '8h', 'X10', 'Liver_WT_CT12_rep1', 'gene'],
    [4, 6, 8, 10, 12, undefined],
  ],
  [
    ['ZT0', 'ZT0.1', 'ZT4', 'ZT4.1'],
    [0, 0, 4, 4],
  ],
  [
    ['ZT0', 'ZT0.5', 'ZT1', 'ZT1.5'],
    [0, 0.5, 1, 1.5],
  ],
])('reads the times in %j', (names, times) => {
  expect(timesInNames(names)).toEqual(times);
});

test('codes that are read as one number get a warning', async () => {
  const warnings = [];
  const text = 'store,sold\n1.1,3\n1.10,4.0\n1.1,5\n1.10,4\n';
  await readTable(new TextEncoder().encode(text), {
    onWarning: (warning) => warnings.push(warning),
  });
  expect(warnings).toEqual([expect.stringMatching(/"store", "1.1" and "1.10"/)]);
});

test('in any language, the one column that ends before a plan does is the value', () => {
  const Tag = Array.from({ length: 8 }, (_, i) => `2025-01-0${i + 1}`);
  const table = {
    Tag,
    Umsatz: [9, 8, 12, 7, 13, 9, null, null],
    Regen: [0.5, 0, 2, 4, 0, 1, 3, 0],
  };
  const Aktion = ['nein', 'nein', 'ja', 'nein', 'ja', 'nein', 'nein', 'ja'];
  expect(proposeRoles({ ...table, Aktion })).toMatchObject({
    values: ['Umsatz'],
    covariates: ['Regen', 'Aktion'],
    hasFuture: true,
  });
  // Without a plan, it may as well be a series that was given up.
  expect(proposeRoles(table).values).toEqual(['Umsatz', 'Regen']);
});

test('codes that do not tell the rows of a log apart are said to be pooled', () => {
  const day = ['2025-01-01', '2025-01-01', '2025-01-01', '2025-01-04'];
  const { groups, guesses } = proposeRoles({ day, SKU: ['a', 'a', 'b', 'b'], qty: [1, 2, 1, 1] });
  expect([groups, guesses.at(-1)]).toEqual([[], 'The rows of every "SKU" are taken together.']);
});
