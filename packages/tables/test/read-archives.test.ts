import { readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { expectRejection, fixture, workbook, zip } from './support.js';

test("reads an archive's one table", async () => {
  const litter = { '__MACOSX/d/._a.csv': 'x', '.DS_Store': 'x', 'README.txt': 'About' };
  expect(await readTable(zip({ ...litter, 'd/a.csv': 'y\n1' }), { format: 'csv' })).toEqual({
    y: [1],
  });
  expect(await readTable(zip({ 'a.xlsx': workbook({ data: [['y'], [1]] }) }))).toEqual({ y: [1] });
  expect(await readTable(zip({ 'a.rds': fixture('shops.rds') }), { object: 'north' })).toEqual({
    y: [1, 2],
  });
});

test('option object chooses among several', async () => {
  const file = zip({ 'd/a.csv': 'y\n1', 'd/b.json': '{"y":[2]}' });
  await expectRejection(readTable(file), 'AMBIGUOUS_FILE', /"d\/b.json".*option object/);
  for (const object of ['d/b.json', 'b.json'])
    expect(await readTable(file, { object })).toEqual({ y: [2] });
});

/** An archive with a field of its directory entry overwritten. */
function patched(text, offset, value) {
  const file = Buffer.from(zip({ 'a.csv': text }));
  file.writeUInt32LE(value, file.indexOf('PK\x01\x02') + offset);
  return file;
}

test.each([
  ['a password', () => patched('y\n1', 8, 1), /has a password/],
  ['another method', () => patched('y\n1', 10, 14), /Deflate/],
  ['a wrong checksum', () => patched('y\n1', 16, 0), /damaged/],
  ['a size that is too small', () => patched('1\n'.repeat(1e5), 24, 10), /damaged/],
  ['an archive within', () => zip({ 'a.zip': zip({ 'a.csv': 'y\n1' }) }), /within another/],
  ['xlsb', () => zip({ 'xl/workbook.bin': '' }), /xlsb workbook, which cannot be read/],
  ['a filter of xz', () => fixture('delta.csv.xz'), /filter.*cannot be read/],
])('names the cause for %s', async (_, make, message) => {
  await expectRejection(readTable(make()), 'INVALID_FILE', message);
});

test('reads xz of several streams and blocks, and tests its SHA-256', async () => {
  const file = fixture('sha256.csv.xz');
  expect(await readTable(file)).toEqual({ x: [1, 3], y: [2, 4] });
  file.write('z', file.indexOf('x,y'));
  await expectRejection(readTable(file), 'INVALID_FILE', /damaged/);
});
