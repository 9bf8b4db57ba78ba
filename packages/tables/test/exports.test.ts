// Imitations of what services and instruments export. Each holds values that are known by construction.
import { alignByTime } from '@undula/calendar';
import { inspectTable, readTable } from '@undula/tables';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { periodStart } from '../src/read/parquet/period-start.js';
import { expectRejection } from './support';

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const at = (i, step = 864e5) => Date.UTC(2024, 0, 1) + i * step;
const day = (i) => new Date(at(i)).toISOString().slice(0, 10);
const hour = (i) => new Date(at(i, 36e5)).toISOString().slice(0, 19);
const y = (i) => 20 + ((7 * i) % 11);
const lines = (...parts) => parts.flat().join('\n');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const N = 24;

/** The first series of a file in time order, as an analysis would take it. */
async function readSeries(text) {
  const { table, roles, notices, warnings } = inspectTable(await readTable(text));
  const aligned = alignByTime(table, roles.time).table;
  const times = aligned[roles.time.join()];
  return { first: times[0], values: aligned[roles.values[0]], notices, warnings };
}

test.each([
  [
    'a unit in each cell',
    day(0),
    lines(
      'day,room',
      repeat(N, (i) => `${day(i)},${y(i)} °C`),
    ),
  ],
  [
    'multiples of a unit',
    day(0),
    lines(
      'day,power',
      repeat(N, (i) => `${day(i)},${i % 2 ? `${y(i) / 1000} kW` : `${y(i)} W`}`),
    ),
  ],
  [
    'footnotes',
    day(0),
    lines(
      'day,v',
      repeat(N, (i) => `${day(i)},${y(i)}${['', ' p', '*', ' be'][i % 4]}`),
    ),
  ],
  [
    'ranges, newest first',
    day(0),
    lines('Week,v', repeat(N, (i) => `${day(7 * i)} - ${day(7 * i + 6)},${y(i)}`).reverse()),
  ],
  ...[1e-3, 1, 1e3, 1e6].map((scale) => [
    `an epoch in units of ${1 / scale} ms`,
    hour(0),
    lines(
      'ts,v',
      repeat(N, (i) => `${at(i, 36e5) * scale},${y(i)}`),
    ),
  ]),
  [
    'hours as digits, not first',
    hour(0),
    lines(
      'site,Date + hour,v',
      repeat(N, (i) => `a,${hour(i).replace(/\D/g, '').slice(0, 10)},${y(i)}`),
    ),
  ],
  [
    'a zone by its abbreviation',
    hour(0),
    lines(
      'when,v',
      repeat(N, (i) => `${hour(i).replace('T', ' ')} CET,${y(i)}`),
    ),
  ],
  [
    'financial years',
    2000,
    lines(
      'season,v',
      repeat(N, (i) => `${2000 + i}/${String(i + 1).padStart(2, '0')},${y(i)}`).reverse(),
    ),
  ],
  [
    'a column a month',
    day(0),
    lines(
      `Year,${MONTHS},Annual`,
      repeat(2, (k) => `${2024 + k},${repeat(12, (i) => y(12 * k + i))},25`),
    ),
  ],
  [
    'a column an hour',
    hour(0),
    lines(
      `date,${repeat(12, (i) => `${i}:00`)},${repeat(12, (i) => `${12 + i}:00`)}`,
      `${day(0)},${repeat(N, y)}`,
    ),
  ],
  [
    'years and quarters among months',
    day(0),
    lines(
      'Title,v',
      'Unit,Index',
      'Release date,17-01-2024',
      '2024,1',
      '2025,1',
      '2024 Q1,2',
      repeat(N, (i) => `${2024 + Math.floor(i / 12)} ${MONTHS[i % 12].toUpperCase()},${y(i)}`),
    ),
  ],
  [
    'subtotals',
    day(0),
    lines(
      'day,v',
      repeat(N, (i) => `${day(i)},${y(i)}${i % 7 === 6 ? '\nWeek total,999' : ''}`),
    ),
  ],
  [
    'a block about the place',
    hour(0),
    lines(
      'latitude,longitude,zone',
      '52.5,13.4,GMT',
      '',
      'time,v',
      repeat(N, (i) => `${hour(i)},${y(i)}`),
    ),
  ],
  [
    'three rows of headings',
    hour(0),
    lines(
      'TOA5,station',
      'TIMESTAMP,RECORD,v',
      'TS,RN,V',
      ',,Avg',
      repeat(N, (i) => `${hour(i)},${i},${y(i)}`),
    ),
  ],
  [
    'prose, units and a remark',
    day(0),
    lines(
      'A station near the sea',
      'Estimates are marked with a * after the value.',
      'yyyy mm tmax rain',
      'degC mm',
      repeat(
        N,
        (i) =>
          `${2024 + Math.floor(i / 12)} ${(i % 12) + 1} ${y(i)} ${i}.5${i > 20 ? ' Provisional' : ''}`,
      ),
    ),
  ],
  [
    'a close beside a high and a low',
    day(0),
    lines(
      'Date,Open,High,Low,Close,Volume',
      repeat(N, (i) => `${day(i)},1,${i + 40},2,${y(i)},${i}.5K`),
    ),
  ],
  [
    'pairs within records',
    hour(0),
    JSON.stringify({
      data: {
        result: [
          { metric: { job: 'a' }, values: repeat(N, (i) => [at(i, 36e5) / 1000, String(y(i))]) },
        ],
      },
    }),
  ],
  [
    'parallel arrays',
    hour(0),
    JSON.stringify({
      Results: [{ Id: 'm', Timestamps: repeat(N, hour), Values: repeat(N, y) }],
      Messages: [],
    }),
  ],
  [
    'records keyed by time',
    day(0),
    JSON.stringify({
      about: { symbol: 'X' },
      series: Object.fromEntries(repeat(N, (i) => [day(i), { v: String(y(i)) }])),
    }),
  ],
  [
    'named columns within records',
    hour(0),
    JSON.stringify({
      results: [
        {
          id: 0,
          series: [
            { name: 'cpu', columns: ['time', 'v'], values: repeat(N, (i) => [hour(i), y(i)]) },
          ],
        },
      ],
    }),
  ],
])('reads %s', async (_, first, text) => {
  expect(await readSeries(text)).toMatchObject({ first, values: repeat(N, y), warnings: [] });
});

describe('missing values', () => {
  const withCell = (cell) =>
    lines(
      'day,v',
      repeat(N, (i) => `${day(i)},${i % 9 === 4 ? cell : y(i)}`),
    );
  const gapped = repeat(N, (i) => (i % 9 === 4 ? null : y(i)));

  test.each(['-999', '-9999.0', '9999', 'unavailable', '***', ': c'])('%s is one', async (cell) => {
    expect((await readTable(withCell(cell))).v).toEqual(gapped);
  });

  test('a code is named, and its remedy keeps it', async () => {
    const [{ code, remedy }] = (await readTable(withCell(-999))).notices;
    expect(code).toBe('MISSING_CODE');
    expect((await readTable(withCell(-999), { [remedy.option]: remedy.value })).v[4]).toBe(-999);
  });

  test('nines among values of their size stay', async () => {
    const values = [-999, ...repeat(N, (i) => 80 * i - 900), 999];
    expect((await readTable(lines('v', values))).v).toEqual(values);
  });

  test('another word is refused, and its remedy reads it', async () => {
    const { remedy } = await readTable(withCell('closed')).catch((error) => error);
    expect((await readTable(withCell('closed'), { [remedy.option]: remedy.value })).v).toEqual(
      gapped,
    );
  });
});

test('a bound is half of itself, units that differ are refused, and doses stay labels', async () => {
  expect((await readTable('v\n<1\n4\n>100\n')).v).toEqual([0.5, 4, 100]);
  await expectRejection(readTable('v\n3\n4\n5 kg\n'), 'INVALID_DATA', '5 kg');
  const doses = await readTable(
    lines(
      'dose,v',
      repeat(N, (i) => `${5 + 5 * (i % 2)} mg,${y(i)}`),
    ),
  );
  expect(doses.dose[0]).toBe('5 mg');
});

test('years across the header are found under notes, with any number of labels', async () => {
  const text = lines(
    'Source,Made up',
    '',
    `Name,Code,Kind,${repeat(6, (i) => 2000 + i)}`,
    `a,A,x,${repeat(6, y)}`,
    `b,B,x,${repeat(6, y)}`,
  );
  const { roles, span, groups, warnings } = inspectTable(await readTable(text));
  expect([roles.layout, span.first, span.last, groups, warnings]).toEqual([
    'columnPerDate',
    '2000',
    '2005',
    ['a', 'b'],
    [],
  ]);
  expect((await readTable(text, { transpose: true })).b).toEqual(repeat(6, y));
});

test('codes that are numbers tell a panel apart, in any order of columns and rows', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 4 }),
      fc.integer({ min: 2, max: 4 }),
      fc.shuffledSubarray(['day', 'Art', 'Fil', 'Menge'], { minLength: 4 }),
      fc.boolean(),
      (arts, fils, order, byDay) => {
        const rows = repeat(arts * fils * N, (i) => ({
          day: day(i % N),
          Art: 4711 + (Math.floor(i / N) % arts),
          Fil: Math.floor(i / N / arts),
          Menge: (i * i) % 37,
        }));
        if (byDay) rows.sort((a, b) => a.day.localeCompare(b.day));
        const table = Object.fromEntries(order.map((name) => [name, rows.map((row) => row[name])]));
        const { roles, groups, warnings } = inspectTable(table);
        expect([roles.values, groups.length, warnings]).toEqual([['Menge'], arts * fils, []]);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  ['STRAY_TIME', { day: [...repeat(N, day), '2042-01-25'], v: repeat(N + 1, y) }],
  [
    'EARLY_END',
    {
      day: repeat(40, (i) => day(i % N)),
      shop: repeat(40, (i) => (i < N ? 'a' : 'b')),
      v: repeat(40, y),
    },
  ],
  ['UNREAD_TIMES', { month: repeat(N, (i) => MONTHS[i % 12]), v: repeat(N, y) }],
  ['RUNNING_TOTAL', { day: repeat(N, day), v: repeat(N, (i) => 100 + i * i) }],
  [
    'BLANK_FLAGS',
    { day: repeat(N, day), v: repeat(N, y), promo: repeat(N, (i) => (i % 5 ? null : 'x')) },
  ],
  ['UNUSED_COLUMN', { day: repeat(N, day), sold: repeat(N, y), rain: repeat(N, (i) => y(i + 3)) }],
  [
    'SAMPLE_GROUPS',
    Object.fromEntries([
      ['gene', ['a']],
      ...repeat(8, (i) => [`${i < 4 ? 'WT' : 'KO'}_${6 * (i % 4)}h_rep1`, [i]]),
    ]),
  ],
])('an inspection notices %s', (code, table) => {
  expect(inspectTable(table).notices.map((notice) => notice.code)).toContain(code);
});

test('times that cannot be read, and run backwards, are refused', () => {
  const table = {
    period: repeat(N, (i) => `P${12 - (i % 12)} of ${2024 - Math.floor(i / 12)}`),
    v: repeat(N, y),
  };
  expect(() => inspectTable(table)).toThrow(/"period" looks like times/);
  expect(inspectTable(table, { time: [] }).warnings).toEqual([]);
});

// The numbers are those of pandas' Period(…).ordinal.
test.each([
  ['W-SUN', 2767, '2023-01-02T00'],
  ['W-SAT', 1, '1970-01-04T00'],
  ['Q-MAR', 0, '1969-04-01T00'],
  ['Y-DEC', 54, '2024-01-01T00'],
  ['B', 2, '1970-01-05T00'],
  ['h', 25, '1970-01-02T01'],
])('a period of %s starts where pandas says', (frequency, count, start) => {
  expect(new Date(periodStart(frequency)(count)).toISOString().slice(0, 13)).toBe(start);
});
