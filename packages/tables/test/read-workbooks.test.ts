import { readTable } from '@undula/tables';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { expectRejection, fixture, ods, readWithWarnings, sheetXml, workbook } from './support.js';

/** A workbook with its parts' paths and XML rewritten. */
function edit(file, change) {
  const parts = Object.entries(unzipSync(file)).map(([path, xml]) => change(path, strFromU8(xml)));
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])));
}
const replace = (file, from, to) => edit(file, (path, xml) => [path, xml.replace(from, to)]);
const merged = (rows, ...ranges) =>
  replace(
    workbook({ data: rows }),
    '</sheetData>',
    `$&<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
  );
const HEADER = sheetXml([['y']]);

test.each(['xlsx', 'xls', 'ods'])('reads every kind of cell from %s', async (format) => {
  const file = fixture(`shops.${format}`);
  const { table, warnings } = await readWithWarnings(file, { format, text: ['code'] });
  expect(table).toMatchObject({
    shop: ['Zürich', 'Zürich'],
    code: ['007', '008'],
    day: ['2024-03-04', '2024-03-05'],
    at: ['2024-03-04T08:30:00', '2024-03-05T08:30:00'],
    clock: ['08:30:00', '08:30:00'],
    elapsed: ['20:00:00', '44:00:00'],
    y: [1.5, format === 'xlsx' ? null : 2.5],
    open: [true, false],
  });
  expect(warnings).toMatch(format === 'xlsx' ? /formula.*G3/ : /^$/);
  expect((await readTable(file)).code).toEqual([7, 8]);
});

test.each(['"true"', "'1'", '"on"'])('takes date1904=%s', async (flag) => {
  const file = workbook({ data: [['day'], [{ date: 1 }]] }, { properties: `date1904=${flag}` });
  expect(await readTable(file)).toEqual({ day: ['1904-01-02'] });
});

test.each([
  [14, 1, '1900-01-01'],
  [14, 59, '1900-02-28'],
  [14, 61, '1900-03-01'],
  [31, 43861, '2020-01-31'],
  [57, 43861, '2020-01-31'],
  [20, 0.75, '18:00:00'],
  [46, 400, '9600:00:00'],
  ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 43861, '2020-01-31'],
  ['yyyy&quot;年&quot;m&quot;月&quot;;@', 43861, '2020-01-31'],
  ['mmm', 43861, '2020-01-31'],
  ['h:mm AM/PM', 43861.5, '2020-01-31T12:00:00'],
  ['mm:ss.000', 1.001 / 86400, '00:00:01.001'],
  ['[mm]', 1.5, '36:00:00'],
  ['0.0 &quot;days&quot;', 43861, 43861],
  ['[Red]#,##0\\ \\m', 43861, 43861],
  ['0.00E+00', 43861, 43861],
  ['General', 43861, 43861],
  ['000-0000', 12345, '001-2345', ['y']],
  ['0.00', 1.1, '1.10', ['y']],
  ['0.0', 1.25, '1.25', ['y']],
])('under the format %s, %d is %s', async (format, date, y, text = []) => {
  const plain = workbook({ data: [['y'], [{ date }]] });
  const file =
    typeof format === 'number'
      ? replace(plain, '"14"', `"${format}"`)
      : replace(
          plain,
          '<cellXfs>',
          () => `<numFmts><numFmt numFmtId="14" formatCode="${format}"/></numFmts><cellXfs>`,
        );
  expect(await readTable(file, { text })).toEqual({ y: [y] });
});

test('reads dates that are stored as text', async () => {
  const file = workbook({ data: `${HEADER}<row><c t="d"><v>2024-03-04T00:00:00</v></c></row>` });
  expect(await readTable(file)).toEqual({ y: ['2024-03-04'] });
});

test('repeats a merged label, but not a title or an amount', async () => {
  const rows = [['Sales'], ['year', 'shop', 'y'], [2020, 'a', 5], [null, 'b', null]];
  expect(await readTable(merged(rows, 'A1:C1', 'A3:A4', 'C3:C4'))).toEqual({
    year: [2020, 2020],
    shop: ['a', 'b'],
    y: [5, null],
  });
  const across = [
    ['a', 'b', 'y'],
    ['x', 'z', 1],
    ['both', null, 2],
  ];
  expect((await readTable(merged(across, 'A3:B3'))).b).toEqual(['z', 'both']);
});

test('names columns by the lower row of a merged header', async () => {
  const rows = [
    ['shop', 'Sales'],
    [null, 'net', 'gross'],
    ['a', 1, 2],
    ['b', 3, 4],
  ];
  expect(Object.keys(await readTable(merged(rows, 'A1:A2', 'B1:C1')))).toEqual([
    'shop',
    'net',
    'gross',
  ]);
});

test('passes over a chart sheet, and formatted cells far from the data', async () => {
  const far = '<row r="1048576"><c r="XFD1048576" s="1"></c></row>';
  const file = replace(
    workbook({ chart: '', data: sheetXml([['y'], [1]]) + far }),
    '/worksheet"',
    '/chartsheet"',
  );
  expect(await readWithWarnings(file)).toEqual({ table: { y: [1] }, warnings: '' });
  await expectRejection(readTable(file, { sheet: 1 }), 'INVALID_FILE', /is a chart/);
});

test('finds the parts by their links', async () => {
  const file = edit(fixture('shops.xlsx'), (path, xml) => [
    path.replace('xl/', ''),
    xml.replaceAll('xl/', ''),
  ]);
  expect(await readTable(file)).toEqual(await readTable(fixture('shops.xlsx')));
});

test('repeats the rows and cells of an ods file, and leaves out its comments', async () => {
  const file = ods(
    '<table-row number-rows-repeated="2"><table-cell value-type="float" value="5" number-columns-repeated="2"/>' +
      '<table-cell value-type="string"><annotation><p>Check</p></annotation><p>a<s/>b</p></table-cell></table-row>' +
      '<table-row number-rows-repeated="1048574"><table-cell number-columns-repeated="16384"/></table-row>',
  );
  expect(await readTable(file, { header: false })).toEqual({
    column1: [5, 5],
    column2: [5, 5],
    column3: ['a b', 'a b'],
  });
});
