import { expectClose, expectError } from '#test/expect';
import { Random } from '@undula/linalg-core';
import { MatrixSeries } from '@undula/linalg-core/internal/matrices';
import * as kernels from '@undula/linalg-core/internal/kernels';
import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';

const flat = (matrix) => Float64Array.from(matrix.to1DArray());
const size = fc.integer({ min: 1, max: 7 });

function randomMatrix(rows, columns, seed) {
  const random = new Random(seed);
  return Matrix.rand(rows, columns, { random: () => random.normal() });
}

test('products equal those of ml-matrix', () => {
  fc.assert(
    fc.property(size, size, size, fc.nat(), (rows, inner, columns, seed) => {
      const [A, B] = [randomMatrix(rows, inner, seed), randomMatrix(inner, columns, seed + 1)];
      const [product, square] = [new Float64Array(rows * columns), new Float64Array(rows * rows)];
      kernels.multiply(product, flat(A), flat(B), rows, inner, columns);
      kernels.multiplySymmetric(square, flat(A), flat(A), rows, inner);
      expectClose(product, flat(A.mmul(B)), { absolute: 1e-12 });
      expectClose(square, flat(A.mmul(A.transpose())), { absolute: 1e-12 });
    }),
  );
});

test('ldl finds the rank in any unit, solves within the range, and gives a square root', () => {
  fc.assert(
    fc.property(size, size, fc.nat(), fc.constantFrom(1e-20, 1, 1e20), (n, width, seed, unit) => {
      const root = randomMatrix(n, width, seed).mul(unit);
      const A = root.mmul(root.transpose());
      const factor = flat(A);
      const tolerance = { absolute: 1e-7 * unit * unit };
      expect(kernels.ldl(factor, n)).toBe(Math.min(n, width));

      const b = flat(A.mmul(randomMatrix(n, 1, seed + 1)));
      const x = b.slice();
      kernels.ldlSolve(factor, n, x);
      expectClose(flat(A.mmul(Matrix.columnVector(x))), b, tolerance);

      const columns = Matrix.eye(n)
        .to2DArray()
        .map((unitVector) => Float64Array.from(unitVector));
      for (const column of columns) kernels.ldlCorrelate(factor, n, column);
      expectClose(
        flat(new Matrix(columns).transpose().mmul(new Matrix(columns))),
        flat(A),
        tolerance,
      );
    }),
  );
});

test('a view is a read-only ml-matrix over its buffer', () => {
  const series = new MatrixSeries(Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8), 2, 2);
  const view = series.at(-1);
  expect(view.mmul(series.at(0)).to1DArray()).toEqual([23, 34, 31, 46]);
  expect(view.clone().set(0, 0, 9).getRow(0)).toEqual([9, 6]);
  expect(JSON.stringify(series)).toBe('[[[1,2],[3,4]],[[5,6],[7,8]]]');
  expectError(() => view.set(0, 0, 1), 'INVALID_ARGUMENT', /read-only/);
  expectError(() => view.get(0, 2), 'INVALID_ARGUMENT', /no column 2/);
  expectError(() => series.at(2), 'INVALID_ARGUMENT', /no time 2/);
});
