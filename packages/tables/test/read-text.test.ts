import { readTable } from '@undula/tables';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectRejection, readWithWarnings } from './support.js';

const CLEAN = 'day,café €,n\n2020-01-30,1234.5,1\n2020-01-31,,2\n2020-02-01,-0.25,3\n';
const TABLE = {
  day: ['2020-01-30', '2020-01-31', '2020-02-01'],
  'café €': [1234.5, null, -0.25],
  n: [1, 2, 3],
};
const GERMAN = 'day;café €;n\n30.01.2020;1.234,5;1\n31.01.2020;;2\n01.02.2020;-0,25;3\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['text', CLEAN],
  ['a Blob', new Blob([CLEAN])],
  ['an ArrayBuffer', new TextEncoder().encode(CLEAN).buffer],
  ['gzip', gzipSync(CLEAN)],
  ['a byte-order mark', Buffer.from(`\uFEFF${CLEAN}`)],
  ['UTF-16LE', utf16(`\uFEFF${CLEAN}`)],
  ['UTF-16BE', utf16(`\uFEFF${CLEAN}`).swap16()],
  ['UTF-16 with no mark', utf16(CLEAN)],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['mixed line ends', CLEAN.replace('\n', '\r\n').trimEnd()],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['bars', CLEAN.replaceAll(',', '|')],
  [
    'aligned spaces',
    CLEAN.replace(',,', ',NA,').replace('café €', '"café €"').replaceAll(',', '   '),
  ],
  ['semicolons and decimal commas', GERMAN],
  ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['full-width digits', CLEAN.replace('1234.5', '１２３４．５')],
  ['padding with NUL', CLEAN.replace('day', 'day\0\0')],
  ['a sep= line', `sep=;\n${GERMAN}`],
  ['spaces, and thousands', CLEAN.replaceAll(',', ', ').replace('1234.5', '"1,234.5"')],
  ['a delimiter at each line end', CLEAN.replaceAll('\n', ',\n')],
  ...['NA', 'N/A', '#N/A', 'NaN', 'null', '-', ' '].map((na) => [
    `"${na}"`,
    CLEAN.replace(',,', `,${na},`),
  ]),
])('reads %s as the clean file, with no warning', async (_, input) => {
  expect(await readWithWarnings(input)).toEqual({ table: TABLE, warnings: '' });
});

test.each([
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), /option encoding/],
  ['a title', `Sales, by day\n${CLEAN}`, /row 1 .* title/],
  ['a padded title', `Sales,,\n,,\n${CLEAN}`, /row 1 .* title/],
  ['notes above', `# Sales\nExported,2020-03-01\n\n${CLEAN}`, /rows 1 to 2 .* title/],
  ['empty rows', `\n${CLEAN.replace(',1\n', ',1\n\n,,\n')}\n\n`, /2 empty rows, from row 4/],
  ['a row of units', CLEAN.replace('n\n', 'n\n,[EUR],-\n'), /row 2 .* units/],
  ['dashes for units', CLEAN.replace('n\n', 'n\n,-,-\n'), /row 2 .* units/],
  ['a footer', `${CLEAN}Total,1234.25,6\n\nSource: the till\n`, /rows 5 to 7 .* footer/],
  ['a repeated header', CLEAN.replace(',2\n', ',2\nday,café €,n\n'), /header, from row 4/],
])('reads %s as the clean file, and says so', async (_, input, warning) => {
  expect(await readWithWarnings(input)).toEqual({
    table: TABLE,
    warnings: expect.stringMatching(warning),
  });
});

test.each([
  ['"","y"\n"a",1\n"b",2', { rowname: ['a', 'b'], y: [1, 2] }],
  ['"x" "y"\n"a" 1 3\n"b" 2 4', { rowname: ['a', 'b'], x: [1, 2], y: [3, 4] }],
  ['"y"\n"1",5\n"2",6', { rowname: [1, 2], y: [5, 6] }],
  ['1\n2.5\n3', { value: [1, 2.5, 3] }],
  ['NA\n2\n3', { value: [null, 2, 3] }],
  ['1,5\n2\n3,25', { value: [1.5, 2, 3.25] }],
  ['y\n1,5\n2,25', { y: [1.5, 2.25] }],
  ['y\n1\n\n3\n\n\n', { y: [1, null, 3] }],
  ['y\n\n2\n3', { y: [null, 2, 3] }],
  ['x,y\n1,5\n2\n3,6', { x: [1, 2, 3], y: [5, null, 6] }],
  ['# t y\n1 2.5\n2 3.5', { t: [1, 2], y: [2.5, 3.5] }],
  ['# made by a logger\n1 2.5\n2 3.5', { column1: [1, 2], column2: [2.5, 3.5] }],
  ['#,y\n1,2.5', { '#': [1], y: [2.5] }],
  ['Daily sales\ny\n1\n2', { y: [1, 2] }],
  ['Sales, net\n1\n2', { 'Sales, net': [1, 2] }],
  ['x,y\n1,5\n2,6', { x: [1, 2], y: [5, 6] }],
  ['1,2.5\n2,3\n3,4\n4,5', { column1: [1, 2, 3, 4], column2: [2.5, 3, 4, 5] }],
  ['x,y\n1.234,1\n2.345,2', { x: [1.234, 2.345], y: [1, 2] }],
  ['x;y\n1.234;1,5\n2.345;2', { x: [1234, 2345], y: [1.5, 2] }],
  ["x;y\n1 234,5;1'234.5\n−2;(3)", { x: [1234.5, -2], y: [1234.5, -3] }],
  ['x,y\n$5,7%\n-$6.50,1.1%', { x: [5, -6.5], y: [0.07, 0.011] }],
  ['a,b,c\nTRUE,T,F\nfalse,F,F', { a: [true, false], b: [true, false], c: ['F', 'F'] }],
  ['a,b\n"x\ny, ""z""",1\nNone,2', { a: ['x\ny, "z"', 'None'], b: [1, 2] }],
  ['land,2019,2020\nUK,1,2\nFR,3,4', { land: ['UK', 'FR'], 2019: [1, 3], 2020: [2, 4] }],
  ['season,y\n2010-11,1\n2011-12,2', { season: ['2010-11', '2011-12'], y: [1, 2] }],
])('reads %j', async (input, table) => {
  expect(await readTable(input)).toEqual(table);
});

test.each([
  ...[
    '2020/1/31',
    '31/01/2020',
    '1/31/2020',
    '1/31/20',
    '31-Jan-20',
    '31 January 2020',
    'Jan 31, 2020',
    'Friday, January 31st, 2020',
    '31. Januar 2020',
    '2020-01-31 00:00:00',
  ].map((text) => [text, '2020-01-31']),
  ...['2020-04', 'Apr 2020', 'Apr-20', '04/2020', '2020M04', '2020 Q2'].map((text) => [
    text,
    '2020-04-01',
  ]),
  ...['2020-01-31 20:30', '2020-01-31T20:30:00Z', '1/31/2020 8:30 PM'].map((text) => [
    text,
    '2020-01-31T20:30:00',
  ]),
  ['2020-01-31T20:30:00.25+01:00', '2020-01-31T20:30:00.250'],
])('reads the date %s', async (text, iso) => {
  expect(await readTable(`day,y\n"${text}",1`)).toEqual({ day: [iso], y: [1] });
});

test('times whose offset changes are put in UTC', async () => {
  const { t } = await readTable('t\n2020-10-25T02:30+02:00\n2020-10-25T02:30+01:00');
  expect(t).toEqual(['2020-10-25T00:30:00', '2020-10-25T01:30:00']);
});

test.each([
  [
    'd,y\n01/01/2020,1\n01/02/2020,2',
    /Row 3.*"01\/02\/2020".*option dateOrder to .dmy. or .mdy./,
    { dateOrder: 'dmy' },
    { d: ['2020-01-01', '2020-02-01'], y: [1, 2] },
  ],
  ['x;y\n1.234;1', /Row 2.*"1.234".*option decimal/, { decimal: ',' }, { x: [1234], y: [1] }],
  ['x\ty\n1,234\t1', /Row 2.*"1,234".*option decimal/, { decimal: '.' }, { x: [1234], y: [1] }],
  ['1,5\n2,6', /Row 1.*"1,5".*option decimal/, { decimal: ',' }, { value: [1.5, 2.6] }],
  ['1,5\n2,6', /option delimiter/, { delimiter: ',' }, { column1: [1, 2], column2: [5, 6] }],
])('%j is ambiguous until an option settles it', async (input, message, options, table) => {
  await expectRejection(readTable(input), 'AMBIGUOUS_FILE', message);
  expect(await readTable(input, options)).toEqual(table);
});

test.each([
  ['Title\n\na,y\n"x\ny",1\nb,2\nc,1O', 'INVALID_DATA', /Row 7, column "y": "1O" is not a number/],
  ['a,y\nA,oops\nB,2\nC,3', 'INVALID_DATA', /Row 2, column "y": "oops"/],
  ['y\noops\n2\n3', 'INVALID_DATA', /Row 2, column "y": "oops"/],
  ['y\n1\n2\noops', 'INVALID_DATA', /Row 4, column "y": "oops"/],
  ['d\n2021-02-28\n2021-02-29', 'INVALID_DATA', /Row 3.*not a date/],
  ['x;y\n1,5;1\n2,5;1\n3.5;1', 'INVALID_DATA', /Row 4.*option decimal/],
  ['x,y\n1,2\n3,4,5\n6,7', 'INVALID_FILE', /Row 3 has 3 cells/],
  ['x,y\n1,"2\n3,4', 'INVALID_FILE', /Row 2 has a quote/],
  ['', 'INVALID_FILE', /no rows/],
  ['x,y\n', 'INVALID_FILE', /no rows/],
  ['<!DOCTYPE html><p>Sign in', 'INVALID_FILE', /web page/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'INVALID_FILE', /cut short/],
  ['y\n2020-12\n2020-77', 'INVALID_DATA', /Row 3.*not a date/],
])('refuses %j', async (input, code, message) => {
  await expectRejection(readTable(input), code, message);
});

test('repeated, blank and special names lose no data', async () => {
  const table = await readTable('a,a,a_2,,__proto__\n1,2,3,4,5');
  expect(Object.keys(table)).toEqual(['a', 'a_3', 'a_2', 'column4', '__proto__']);
  expect(Object.values(table).flat()).toEqual([1, 2, 3, 4, 5]);
});

test.each([
  [{ select: (name) => name === 'y' }, 'd,x,y\n01/02/2020,1,3\n01/03/2020,oops,4', { y: [3, 4] }],
  [{ text: ['id'] }, 'id,y\n007,1\nNA,2', { id: ['007', 'NA'], y: [1, 2] }],
  [{ skip: 2 }, 'a,"b\n1,2\nx,y\n3,4', { x: [3], y: [4] }],
  [{ header: true }, '1\n2', { 1: [2] }],
  [{ header: false }, 'a\nb', { value: ['a', 'b'] }],
  [{ format: 'tsv' }, 'a,b\nc,d', { 'a,b': ['c,d'] }],
  [{ dateOrder: 'ymd' }, 'd\n20200131', { d: ['2020-01-31'] }],
  [{ encoding: 'windows-1251' }, Buffer.from('\xe4\xe0\n1', 'latin1'), { да: [1] }],
])('takes the options %o', async (options, input, table) => {
  expect(await readTable(input, options)).toEqual(table);
});

test('checks its arguments', async () => {
  await expectRejection(readTable(5), 'INVALID_ARGUMENT', /The input/);
  await expectRejection(readTable(CLEAN, { delimeter: ',' }), 'UNKNOWN_OPTION', /"delimiter"/);
  await expectRejection(
    readTable(CLEAN, { encoding: 'x' }),
    'INVALID_ARGUMENT',
    /^encoding must be/,
  );
  await expectRejection(readTable(CLEAN, { text: ['dya'] }), 'UNKNOWN_COLUMN', /"day"/);
  await expectRejection(readTable(CLEAN, { format: 'xlsx' }), 'INVALID_FILE', /format xlsx/);
});

test('a stray byte does not spoil the rest of a UTF-8 file', async () => {
  const input = Buffer.concat([Buffer.from('city\nZürich\nKöln\nA'), Buffer.of(0xe9, 10)]);
  expect(await readWithWarnings(input)).toEqual({
    table: { city: ['Zürich', 'Köln', 'A\uFFFD'] },
    warnings: expect.stringMatching(/not valid UTF-8/),
  });
});

test("a spreadsheet's day numbers stay numbers, with a warning", async () => {
  expect(await readWithWarnings('date,y\n43861,1')).toEqual({
    table: { date: [43861], y: [1] },
    warnings: expect.stringMatching(/day numbers/),
  });
});

test("a file's name is not taken for its content", async () => {
  await expectRejection(readTable('data/sales.csv'), 'INVALID_FILE', 'is its name');
});
