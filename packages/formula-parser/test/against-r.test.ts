import { expectClose } from '#test/expect';
import { evaluate, modelMatrix, parseFormula } from '@undula/formula-parser';
import { expect, test } from 'vitest';
import { data, expressions, formulas } from './fixtures/recorded.json';

const tolerance = { absolute: 1e-12 };

test.each(formulas)('$formula', ({ formula, terms, columnNames, matrix, offset }) => {
  const design = modelMatrix(formula, data);
  expect(parseFormula(formula, data).terms).toEqual(terms);
  expect(design.columnNames).toEqual(columnNames);
  expectClose(design.matrix.to2DArray(), matrix, tolerance);
  expectClose(design.offset ?? [], offset ?? [], tolerance);

  // One row alone has neither all the levels nor the same mean, so both must be remembered.
  const row = Object.fromEntries(Object.entries(data).map(([name, values]) => [name, values[5]]));
  expectClose(design.withData([row]).matrix.getRow(0), matrix[5], tolerance);
});

test.each(expressions)('%s', (expression, expected) => {
  if (typeof expected[0] === 'number') expectClose(evaluate(expression, data), expected, tolerance);
  else expect(evaluate(expression, data)).toEqual(expected);
});
