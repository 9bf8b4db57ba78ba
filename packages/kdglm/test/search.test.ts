import { build } from '#test/build';
import { expectClose, expectError } from '#test/expect';
import * as k from '@undula/kdglm';
import { expect, test } from 'vitest';
import reference from './fixtures/search/air-passengers.json';
import { counts, logLike, passengers, season } from './models';

const search = (options) =>
  k.searchModel(
    [k.polynomialBlock({ rate: 1 }, { order: 2, D: 'D' }), season],
    counts(passengers),
    options,
  );

test('agrees with the reference search, row by row', () => {
  const { searchData, model } = build(k, reference.model);
  const values = (rows) =>
    rows.map((row) => ['sazo.effect', 'D.level', 'D.sazo', 'logLike'].map((name) => row[name]));
  expectClose(values(searchData), values(reference.expected.searchData), {
    relative: reference.tolerance,
  });
  expectClose(logLike(model, 14), searchData[0].logLike);
});

test.each(['mase', 'intervalScore'])(
  'ranks by %s, at the given lag, level and cutoff',
  (metric) => {
    const scoring = { predCred: 0.8, metricCutoff: 40 };
    const { searchData, models } = search({
      grid: { D: [1, 0.8, 0.95] },
      metric,
      lag: 2,
      saveModels: true,
      ...scoring,
    });
    const scores = searchData.map((row) => row[metric]);
    expect(scores).toEqual(scores.toSorted((a, b) => a - b));
    expect(
      models.map((model) => model.summary({ metricLag: 2, ...scoring }).metrics[metric]),
    ).toEqual(scores);
  },
);

test('a point that fails is a row with its reason, and progress counts it', () => {
  const reports = [];
  const { searchData } = search({
    grid: { D: [2, 0.9, 0.5] },
    condition: ({ D }) => D > 0.6,
    onProgress: ({ done, total }) => reports.push([done, total]),
  });
  expect(searchData).toMatchObject([
    { D: 0.9 },
    { D: 2, logLike: NaN, error: expect.stringContaining('at most 1') },
  ]);
  expect(reports).toEqual([
    [1, 2],
    [2, 2],
  ]);
});

test('a formula takes labels as text', () => {
  const { searchData } = k.searchModel(
    'y ~ pol(2, D = "D", R1 = c(9, 1)) + har(12, 2, 0.975)',
    { family: 'poisson', data: { y: passengers } },
    { grid: { D: [0.9, 1] } },
  );
  expect(searchData).toEqual(search({ grid: { D: [0.9, 1] } }).searchData);
});

test('bad grids and conditions are refused', () => {
  expectError(() => search({ grid: {} }), 'INVALID_ARGUMENT', 'lacks "D"');
  expectError(() => search({ grid: { d: [1] } }), 'UNKNOWN_OPTION', 'Did you mean "D"?');
  expectError(
    () => search({ grid: { D: [1] }, condition: 'D < 1' }),
    'INVALID_ARGUMENT',
    'No point',
  );
  expectError(
    () => search({ grid: { D: [1] }, condition: 'D + 1' }),
    'INVALID_ARGUMENT',
    'TRUE or FALSE',
  );
  expectError(() => search({ grid: { D: [3] } }), 'INVALID_MODEL', 'Every point');
});
