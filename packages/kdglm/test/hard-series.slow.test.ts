import { expectClose, expectError } from '#test/expect';
import { euStockMarkets, seatbelts } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { Poisson } from '@undula/linalg-core/internal/distributions';
import { drawBinomial } from '@undula/linalg-core/internal/random';
import { mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import { describe, expect, test } from 'vitest';
import {
  changes,
  counts,
  logLike,
  passengers,
  poissonSeries,
  repeat,
  season,
  trend,
} from './models';

const level = (D) => k.polynomialBlock({ rate: 1 }, { D });
const formula = (text, y, options) => k.kdglm(text, { family: 'poisson', data: { y }, ...options });
const next = (fit) => fit.forecast(1).data[0];
const trueLogLike = (y, rate) => sum(y.map((count) => new Poisson(rate).logDensity(count)));
const STRUCTURES = ['y ~ 1', 'y ~ pol(2)', 'y ~ pol(2) + har(12)'];

function expectFinite(fit) {
  const { data, metrics } = fit.coef({ lag: 1 });
  expect([...fit.smoothed.mean.to1DArray(), ...metrics.logLike].every(Number.isFinite)).toBe(true);
  expect(data.some((row) => Object.values(row).some(Number.isNaN))).toBe(false);
  expect(
    Math.min(...repeat(fit.length, (t) => Math.min(...fit.smoothed.cov.at(t).diag()))),
  ).toBeGreaterThanOrEqual(0);
}

describe('sparse counts', () => {
  test.each([0.05, 0.2])("400 counts of mean %d score within 5%% of the true model's", (rate) => {
    const y = poissonSeries(400, rate);
    const fit = k.fitModel(level(0.98), counts(y));
    expectClose(logLike(fit), trueLogLike(y, rate), { relative: 0.05 });
    expectClose(next(fit).prediction, rate, { relative: 0.7 });
    expect([fit.switchedAt, fit.warnings]).toEqual([
      { y: 0 },
      [expect.stringContaining('switched to quadrature')],
    ]);
  });

  test('the step that switches keeps its conjugate prediction', () => {
    const first = (y, update) =>
      k.fitModel(level(0.98), counts([y, 1]), { update }).coef({ lag: 1 });
    expect(first(0).data[0]).toEqual({ ...first(3).data[0], observation: 0 });
    expect(first(0).metrics.logLike[0]).toBe(first(0, 'conjugate').metrics.logLike[0]);
    expect(first(0).thetaMean.get(1, 0)).toBe(first(0, 'quadrature').thetaMean.get(1, 0));
  });

  test("R's conjugate rule ends in our error, never in NaN", () => {
    expectError(
      () => formula('y ~ 1', repeat(600, 0), { update: 'conjugate' }),
      'NUMERICAL_FAILURE',
      'option update to "auto"',
    );
  });

  test.each(STRUCTURES)('%s recovers after 600 zeros', (text) => {
    const y = [...poissonSeries(60, 10), ...repeat(600, 0), ...poissonSeries(60, 10, 2)];
    const fit = formula(text, y);
    const { data } = fit.coef({ lag: 1 });
    expectFinite(fit);
    expect(Math.max(...data.slice(200, 660).map((row) => row.prediction))).toBeLessThan(0.5);
    expectClose(next(fit).prediction, 10, { relative: 0.25 });
  });

  test.each(STRUCTURES)('%s forecasts next to nothing after all zeros', (text) => {
    for (const length of [30, 300, 3000]) {
      const fit = formula(text, repeat(length, 0));
      expectFinite(fit);
      expect(next(fit).prediction).toBeLessThan(0.5);
      expect(next(fit).upper).toBeLessThanOrEqual(1);
    }
  });
});

test.each(['auto', 'quadrature'])('counts near 3e9, with %s', (update) => {
  const y = poissonSeries(200, 3e9);
  const fit = formula('y ~ pol(2) + har(12)', y, { update });
  expectFinite(fit);
  expectClose(next(fit).prediction, 3e9, { relative: 3e-5 });
  expectClose(next(fit).upper - next(fit).lower, 3.92 * Math.sqrt(3e9), { relative: 0.3 });
  expectClose(logLike(fit, 100), trueLogLike(y.slice(100), 3e9), { relative: 0.02 });
});

describe('the multinomial', () => {
  function shares(total, third, blocks, baseClass) {
    const random = new Random(1);
    const rows = repeat(400, (t) => {
      const c = drawBinomial(random, total, third(t));
      const a = drawBinomial(random, total - c, 0.6);
      return { a, b: total - c - a, c };
    });
    return k.fitModel(k.blockMult(blocks, 2), {
      y: k.multinom({ p: ['rate.1', 'rate.2'], data: rows, baseClass }),
    });
  }

  test.each(
    ['a', 'c'].flatMap((base) => [
      [base, level(0.95)],
      [base, k.superpose(trend, season)],
    ]),
  )('a class that is empty for 300 steps returns (base %s, %#)', (base, blocks) => {
    const fit = shares(100, (t) => (t >= 50 && t < 350 ? 0 : 0.25), blocks, base);
    const at = (t) => fit.coef({ lag: 1, tEval: t }).data.map((row) => row.prediction);
    expectFinite(fit);
    const empty = repeat(200, (t) => at(150 + t));
    expectClose(
      repeat(3, (j) => mean(empty.map((row) => row[j]))),
      [60, 40, 0],
      { absolute: 1.5 },
    );
    expectClose(at(355)[2], 25, { absolute: 10 });
    expectClose(at(399), [45, 30, 25], { absolute: 5 });
  });

  test('totals in the millions have the right intervals', () => {
    const [a] = shares(5e6, () => 0.25, level(0.95)).forecast(1).data;
    expectClose(a.prediction, 0.45 * 5e6, { relative: 1e-3 });
    expectClose(
      [a.prediction - a.lower, a.upper - a.prediction],
      repeat(2, 1.96 * Math.sqrt(a.variance)),
      { relative: 2e-3 },
    );
    expectClose(a.variance, 5e6 * 0.45 * 0.55, { relative: 0.15 });
  });
});

test('variance grows linearly through a gap of 500, and the fit goes on', () => {
  const y = [...poissonSeries(100, 20), ...repeat(500, null), ...poissonSeries(50, 40, 2)];
  const { cov } = k.fitModel(level(0.95), counts(y)).filtered;
  expectClose(
    cov.at(599).get(0, 0) - cov.at(99).get(0, 0),
    500 * cov.at(98).get(0, 0) * (1 / 0.95 - 1),
  );
  for (const text of STRUCTURES) {
    expectFinite(formula(text, y));
    expectClose(next(formula(text, y)).prediction, 40, { relative: 0.15 });
  }
});

test('a zero-sum prior holds over 3,000 steps', () => {
  const effects = [0.5, -0.2, -0.4, 0.1];
  const fit = k.fitModel(
    [level(0.99), k.ffsBlock({ rate: 1 }, { period: 4, D: 0.98, sumZero: true })],
    counts(poissonSeries(3000, (t) => 50 * Math.exp(effects[t % 4]))),
  );
  expectFinite(fit);
  expectClose(fit.smoothed.mean.subMatrix(0, 2999, 1, 4).sum('row'), repeat(3000, 0), {
    absolute: 1e-9,
  });
  expectClose(fit.smoothed.mean.getRow(2000).slice(1), effects, { absolute: 0.06 });
});

describe('stock returns as a bivariate normal', () => {
  const names = ['DAX', 'SMI', 'CAC', 'FTSE'];
  const blocks = ['mu.1', 'mu.2', 'V.1', 'V.2', 'rho'].map((name) =>
    k.polynomialBlock({ [name]: 1 }, { D: 0.95 }),
  );
  const fit = (data, options) =>
    k.fitModel(
      blocks,
      {
        y: k.normal({
          mu: ['mu.1', 'mu.2'],
          V: [
            ['V.1', 'rho'],
            ['rho', 'V.2'],
          ],
          data,
        }),
      },
      options,
    );
  const pair = (a, b, to) => ({
    a: changes(euStockMarkets[a].slice(0, to)),
    b: changes(euStockMarkets[b].slice(0, to)),
  });

  test.each(names.flatMap((a, i) => names.slice(i + 1).map((b) => [a, b])))(
    '%s and %s',
    (first, second) => {
      const { a, b } = pair(first, second);
      const result = fit({ a, b });
      const correlation =
        (variance(a.map((x, t) => x + b[t])) - variance(a) - variance(b)) /
        (2 * Math.sqrt(variance(a) * variance(b)));
      expectFinite(result);
      expectClose(mean(result.smoothed.mean.getColumn(4).map(Math.tanh)), correlation, {
        absolute: 0.1,
      });
    },
  );

  test('the first 300 rows of DAX and FTSE, where R stops, end at a correlation of 0.63', () => {
    const result = fit(pair('DAX', 'FTSE', 301));
    expectClose(Math.tanh(result.filtered.mean.get(299, 4)), 0.63, { absolute: 0.005 });
    expect(result.switchedAt.y).toBeLessThan(4);
  });
});

describe('a variance that a discount inflates', () => {
  const table = {
    ...seatbelts,
    y: seatbelts.DriversKilled,
    twice: seatbelts.PetrolPrice.map((x) => 2 * x),
  };
  const warnings = (text, family = 'poisson') =>
    k
      .kdglm(text, { family, data: table, discounts: 'r' })
      .warnings.filter((warning) => warning.includes('absurd'));

  test('is named, with its remedy', () => {
    // The drivers vary more than a Poisson allows, so no formula of that family works for them.
    expect(warnings('y ~ law')).toEqual([expect.stringMatching(/time 169.*"law".*near 0.*D = 1/)]);
    expect(warnings('VanKilled ~ law')).toEqual([
      expect.stringMatching(
        /time 169.*"law".*near 0.*works, with discounts that are chosen from the data: VanKilled ~ law$/,
      ),
    ]);
    expect(warnings('log(y) ~ law', 'normal')).toEqual([expect.stringContaining('"law"')]);
    expect(warnings('VanKilled ~ scale(PetrolPrice) + scale(twice)')).toEqual([
      expect.stringMatching(/"scale\(.*collinear.*formula works/),
    ]);
    const before = k.kdglm('y ~ pol(2) + har(12) + reg(x, D = 0.95)', {
      family: 'poisson',
      data: { y: passengers, x: repeat(144, 0) },
    });
    expect(before.warnings).toEqual([]);
    expect(before.forecast(1, { newData: { x: [1] } }).warnings[0]).toContain('"Var.Reg"');
  });

  test('brings no warning once it is mended, or where a vague prior is the cause', () => {
    expect([
      warnings('y ~ reg(law, D = 1)'),
      warnings('y ~ pol(2, R1 = 100) + har(12) + scale(kms)'),
    ]).toEqual([[], []]);
  });
});
