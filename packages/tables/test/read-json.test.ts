import { readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { expectRejection } from './support.js';

test.each([
  ['records', '[{"x":1,"y":"a"},{"y":"b"}]'],
  ['columns', '{"x":[1,null],"y":["a","b"]}'],
  ['rows', '[["x","y"],[1,"a"],[null,"b"]]'],
  ['lines', '{"x":1,"y":"a"}\r\n\r\n{"x":null,"y":"b"}\r\n'],
  ['lines below a comment', '# Visits\n{"x":1,"y":"a"}\n{"y":"b"}'],
  ['a wrapper', '{"count":2,"data":[{"x":"1","y":"a"},{"x":"NA","y":"b"}]}'],
  ["pandas' columns", '{"x":{"0":1,"1":null},"y":{"0":"a","1":"b"}}'],
  ["pandas' split", '{"columns":["x","y"],"index":[0,1],"data":[[1,"a"],[null,"b"]]}'],
  ['NaN, a comment and a last comma', '\uFEFF[\n{"x":1,"y":"a"}, // one\n{"x":NaN,"y":"b"},\n]'],
])('reads JSON as %s', async (_, input) => {
  expect(await readTable(input)).toEqual({ x: [1, null], y: ['a', 'b'] });
});

test('an array of numbers is one column', async () => {
  expect(await readTable('[1.234, null, -Infinity]')).toEqual({ value: [1.234, null, -Infinity] });
});

test('nested, repeated and special keys lose no data', async () => {
  const table = await readTable('[{"a":{"b":1},"a.b":2,"c":3,"c":4,"__proto__":5}]');
  expect(Object.keys(table)).toEqual(['a.b', 'a.b_2', 'c', 'c_2', '__proto__']);
  expect(Object.values(table).flat()).toEqual([1, 2, 3, 4, 5]);
});

test('one of several tables must be chosen', async () => {
  const input = '{"a":[{"x":1}],"b":[{"x":2}]}';
  await expectRejection(readTable(input), 'AMBIGUOUS_FILE', /"a", "b".*option object/);
  expect(await readTable(input, { object: 'b' })).toEqual({ x: [2] });
});

test.each([
  ['{"x":1}\n\n{"x":2}\n{"x":"oops"}', 'INVALID_DATA', /Row 4, column "x": "oops"/],
  ['{"x":1}\n{"x":', 'INVALID_FILE', /line 2/],
  ['[{"x":[1]}]', 'INVALID_DATA', /Row 1, column "x" holds an array/],
  ['{"x":[1],"y":[1,2]}', 'INVALID_FILE', /"y" has 2 values/],
])('refuses %j', async (input, code, message) => {
  await expectRejection(readTable(input), code, message);
});
