import { expectError } from '#test/expect';
import { evaluate, modelMatrix, parseFormula } from '@undula/formula-parser';
import { UndulaError } from '@undula/linalg-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const data = { y: [1, 2, 3], price: [2, null, 5], shop: ['a', 'b', null] };

test('an error points at the place, and suggests the nearest column', () => {
  const { message } = expectError(
    () => modelMatrix('y ~ log(prise) + shop', data),
    'UNKNOWN_COLUMN',
    'prise',
  );
  expect(message.split('\n')).toEqual([
    'There is no column "prise". Did you mean "price"?',
    '  y ~ log(prise) + shop',
    '          ^^^^^',
  ]);
});

test.each([
  ['y ~ log(price', 'never closed'],
  ['y ~ `price', 'never closed'],
  ['y ~ price +', 'the text ends'],
  ['y ~ unit price', 'backquotes'],
  ['y ~ data$price', '"$" has no meaning'],
  ['y + price', 'needs a ~'],
  ['y ~ price ~ shop', 'only one ~'],
  ['y ~ 2 * price', 'I(…)'],
  ['y ~ price^0.5', 'whole power'],
  ['y ~ lgo(price)', 'Did you mean "log"?'],
  ['y ~ log()', 'needs its argument x'],
  ['y ~ sqrt(price, 2)', 'too many arguments'],
  ['y ~ log(shop)', 'holds text such as "a"'],
  ['y ~ I(1)', 'each of the 3 rows'],
  ['y ~ as.Date(shop)', 'not a date'],
  ['y ~ I(price > as.Date("2021-02-30"))', 'not a date'],
  ['y ~ constructor(1)', 'no function'],
])('%s is refused', (formula, message) => {
  expectError(() => modelMatrix(formula, data), 'INVALID_FORMULA', message);
});

test.each(['constructor', '__proto__', 'toString', 'process', 'globalThis'])(
  '%s is no name',
  (name) => {
    expectError(() => evaluate(`\`${name}\``, data), 'UNKNOWN_COLUMN', 'There is no column');
  },
);

test('length, nesting and expansion have limits', () => {
  const names = Array.from({ length: 40 }, (_, i) => `x${i}`);
  for (const [formula, message] of [
    [`y ~ ${'x'.repeat(10_000)}`, '10000'],
    [`y ~ ${'('.repeat(200)}x${')'.repeat(200)}`, 'nesting'],
    [`y ~ ${'-'.repeat(5000)}x`, 'nesting'],
    [`y ~ x${'+x'.repeat(4000)}`, 'operators'],
    [`y ~ ${names.join('*')}`, 'terms'],
    [`y ~ (${names.join('+')})^30`, 'terms'],
  ]) {
    expectError(() => parseFormula(formula), 'LIMIT_EXCEEDED', message);
  }
  expectError(() => evaluate('1:1e9'), 'LIMIT_EXCEEDED', 'sequence');
  const id = Array.from({ length: 100 }, (_, i) => `id${i}`);
  expectError(() => modelMatrix('~ a:b', { a: id, b: id }), 'LIMIT_EXCEEDED', 'columns');
  expect(evaluate(`1${'+1'.repeat(1000)}`)).toEqual([1001]);
});

test('missing values keep their rows, and unusable data are named', () => {
  const design = modelMatrix('y ~ price + shop', data);
  expect(design.matrix.to2DArray()).toEqual([
    [1, 2, 0],
    [1, NaN, 1],
    [1, 5, NaN],
  ]);
  expectError(
    () => design.withData({ price: [1], shop: ['c'] }),
    'INVALID_DATA',
    'level "c" at index 0 is new',
  );
  expectError(() => modelMatrix('~ x', { x: [1, 'two'] }), 'INVALID_DATA', '"two" at index 1');
  expectError(() => modelMatrix('~ x', { x: ['a', 'a'] }), 'INVALID_DATA', 'two levels');
});

test('any run of tokens ends in a result or in our own error', () => {
  const tokens =
    'y price shop . 0 1 2 + - * : / ^ %in% ( ) ( ) , = ~ ! & > "a" ` NA NULL log( I( c( factor( rep( as.Date( ifelse( relevel( pmax( offset(';
  const formula = fc.array(fc.constantFrom(...tokens.split(' ')), { maxLength: 7 });
  fc.assert(
    fc.property(formula, (parts) => {
      try {
        expect(modelMatrix(`y ~ ${parts.join(' ')}`, data).matrix.rows).toBe(3);
      } catch (error) {
        expect(error).toBeInstanceOf(UndulaError);
      }
    }),
    { numRuns: 5000 },
  );
});
