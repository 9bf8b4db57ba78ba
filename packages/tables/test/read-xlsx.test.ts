import { readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { expectRejection, readWithWarnings, sheetXml, workbook } from './support.js';

test('reads numbers, dates, booleans and text below a title', async () => {
  const rows = [
    ['Visits'],
    [],
    [null, 'day', 'at', 'y', 'open'],
    [null, { date: 43861 }, { date: 43861 + 8.5 / 24 }, 1.234, true],
    [null, { date: 43862 }, { date: 43862 }, { error: '#N/A' }, false],
  ];
  expect(await readTable(workbook({ data: rows }))).toEqual({
    day: ['2020-01-31', '2020-02-01'],
    at: ['2020-01-31T08:30:00', '2020-02-01T00:00:00'],
    y: [1.234, null],
    open: [true, false],
  });
});

test('reads dates that count from 1904', async () => {
  const file = workbook({ data: [['day'], [{ date: 42399 }]] }, { properties: 'date1904="1"' });
  expect(await readTable(file)).toEqual({ day: ['2020-01-31'] });
});

test('reads cells that have no address', async () => {
  const xml = sheetXml([
    ['x', 'y'],
    [1, 2],
  ]).replace(/ r="\w+"/g, '');
  expect(await readTable(workbook({ data: xml }))).toEqual({ x: [1], y: [2] });
});

test('reads the first sheet with data, or the one asked for', async () => {
  const file = workbook({
    cover: [['Read me'], ['Made by the till']],
    one: [[1], [], [3]],
    'R&amp;D': [['y'], [2]],
  });
  expect(await readWithWarnings(file)).toEqual({
    table: { value: [1, null, 3] },
    warnings: expect.stringMatching(/"one".*option sheet/),
  });
  for (const sheet of ['R&D', 3, '3']) expect(await readTable(file, { sheet })).toEqual({ y: [2] });
  await expectRejection(readTable(file, { sheet: 'onr' }), 'INVALID_ARGUMENT', /mean "one"/);
});

test("a formula's error is a bad cell", async () => {
  const file = workbook({ data: [['y'], [1], [{ error: '#DIV/0!' }], [3]] });
  await expectRejection(readTable(file), 'INVALID_DATA', /Row 3, column "y": "#DIV\/0!"/);
});
