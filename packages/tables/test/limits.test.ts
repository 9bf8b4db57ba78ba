import { readTable } from '@undula/tables';
import { UndulaError } from '@undula/linalg-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRejection, fixture, ods, sheetXml, workbook, zip } from './support.js';

const small = { maxBytes: 100_000 };
const sheet = (xml) => workbook({ data: xml });

/** Moves the text cell A1 to row 65536 and column 16384. */
function farXls() {
  const file = fixture('shops.xls');
  file.set([255, 255, 255, 63], file.indexOf(Buffer.from('fd000a0000000000', 'hex')) + 4);
  return file;
}

test.each([
  ['text', () => '1\n'.repeat(60_000), small, /option maxBytes/],
  ['a Blob', () => new Blob([new Uint8Array(100_001)]), small, /option maxBytes/],
  ...['gzip', 'bzip2', 'xz'].map((kind) => [
    kind,
    () => fixture(`zeros-${kind}.rds`),
    small,
    /decompressed/,
  ]),
  ['xlsx', () => sheet(' '.repeat(1e6)), small, /decompressed/],
  ['zip', () => zip({ 'a.csv': '1\n'.repeat(1e5) }), small, /decompressed/],
  ['ods', () => ods(' '.repeat(1e6)), small, /decompressed/],
  [
    'repeated spaces',
    () => ods('<table-cell><p><s c="2000000000"/></p></table-cell>'),
    {},
    /decompressed/,
  ],
  [
    'repeated cells',
    () =>
      ods(
        '<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16000"><p>1</p></table-cell></table-row>',
      ),
    {},
    /cells/,
  ],
  ['pages of Parquet', () => fixture('zeros.parquet'), small, /decompressed/],
  ['rows of Parquet', () => fixture('long.parquet'), {}, /rows/],
  ['a far cell of xls', farXls, {}, /cells/],
  [
    'aligned text',
    () => `${'1  '.repeat(5000)}\n${'1\n'.repeat(5000)}`,
    { delimiter: ' ' },
    /cells/,
  ],
  [
    'a turned table',
    () => `${'1,'.repeat(5000)}\n${'1,2\n'.repeat(5000)}`,
    { transpose: true },
    /cells/,
  ],
  ['lines', () => '\n'.repeat(5_000_001), {}, /rows/],
  ['delimiters', () => `a,b\n${','.repeat(100_001)}`, {}, /columns/],
  ['a far row', () => sheet('<row r="2000000000"/>'), {}, /rows/],
  ['a far cell', () => sheet('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'), {}, /cells/],
  [
    'sparse records',
    () => JSON.stringify(Array.from({ length: 5000 }, (_, i) => ({ [i]: 1 }))),
    {},
    /cells/,
  ],
  ['a compact sequence', () => fixture('long-sequence.rds'), {}, /cells/],
  ['nested JSON', () => '['.repeat(1e5), {}, /nesting/],
  ['nested XML', () => sheet('<a>'.repeat(1000)), {}, /nesting/],
  ['nested lists', () => fixture('deep.rds'), {}, /nesting/],
])('refuses %s past the limit', async (_, make, options, message) => {
  await expectRejection(readTable(make(), options), 'LIMIT_EXCEEDED', message);
});

const ROWS = [
  ['day', 'y'],
  [{ date: 43861 }, 1.5],
  [{ date: 43862 }, true],
];

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('\n",;.-[{<1')));
const edits = fc.array(
  fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 1, 1, 9), fc.array(byte, { maxLength: 2 })),
  { minLength: 1, maxLength: 3 },
);

function mutate(original, changes) {
  const bytes = [...Buffer.from(original)];
  for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
  return Uint8Array.from(bytes);
}

test.each(
  [
    ['CSV', 'Title\nday,y,note\n2020-01-31 08:30,"1,234.5",a\n2020-02-01,NA,"b ""c"""\n'],
    ['TSV', Buffer.from('\uFEFFday\ty\r\n31/01/20\t1,5\r\n1/2/20\t2\r\n', 'utf16le')],
    ['one column', '1,5\n\n2\n3\n'],
    ['JSON', '{"data":[{"x":1,"y":{"z":"Jan 2020"}},{"x":NaN}]}'],
    ['JSON Lines', '["x","y"]\n[1,true]\n[2,null]\n'],
    ['xlsx', workbook({ data: ROWS })],
    ['xlsx that is not compressed', workbook({ data: ROWS }, { level: 0 })],
    ["a sheet's XML", sheetXml(ROWS), (bytes) => sheet(Buffer.from(bytes).toString())],
    ...['3-gzip.rda', '3-bzip2.rda', '3-xz.rda', '2-plain.rds', '3-plain.rds', 'ascii.rds'].map(
      (end) => [end, fixture(`visits-${end}`)],
    ),
    ['aligned text', 'city name   n\nNew York    5\nRome\n'],
    ['zip', zip({ 'a.csv': 'x,y\n1,2' })],
    ['Parquet', fixture('none.parquet')],
    ['a workspace', fixture('workspace.rda')],
  ].map(([name, original, wrap = (bytes) => bytes]) => [name, original, wrap]),
)('mutated %s ends in a table or our own error', async (_, original, wrap) => {
  const property = fc.asyncProperty(edits, async (changes) => {
    const result = await readTable(wrap(mutate(original, changes))).catch((error) => error);
    if (result instanceof Error) return void expect(result).toBeInstanceOf(UndulaError);
    const columns = Object.values(result);
    expect(new Set(columns.map((column) => column.length)).size).toBe(1);
    for (const column of columns) {
      const types = new Set(column.filter((cell) => cell !== null).map((cell) => typeof cell));
      expect(['', 'number', 'string', 'boolean']).toContain([...types].join());
      expect(column.some(Number.isNaN)).toBe(false);
    }
  });
  await fc.assert(property, { numRuns: 200 });
});
