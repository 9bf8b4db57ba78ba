import { build } from '#test/build';
import { expectClose, expectError } from '#test/expect';
import { nile } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { NegativeBinomial, Normal } from '@undula/linalg-core/internal/distributions';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';
import { normalCdf } from '@undula/linalg-core/internal/special';
import { mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crps } from '../../forecast-core/src/backtest/crps';
import reference from './fixtures/search/air-passengers.json';
import { anyModel, LENGTH } from './any-model';
import { counts, logLike, passengers, poissonSeries, repeat, season, trend } from './models';

const river = (H) => [
  k.polynomialBlock({ mu: 1 }, { H, a1: 1000, R1: 1e7 }),
  { y: k.normal({ mu: 'mu', V: 15099, data: nile.flow }) },
];

describe('tuneModel', () => {
  test('reaches the best score of the reference grid', () => {
    const [blocks, outcomes] = build(k, reference.model.args);
    const tuned = k.tuneModel(blocks, outcomes, {
      bounds: { 'sazo.effect': [1, 1], 'D.level': [0.8, 1], 'D.sazo': [0.95, 1] },
    });
    expect(tuned.logLike).toBeGreaterThanOrEqual(reference.expected.searchData[0].logLike);
    expect([logLike(tuned.model, 14), tuned.warnings]).toEqual([tuned.logLike, []]);
  });

  test("finds Durbin and Koopman's variance of the Nile's level, and stops at a bound", () => {
    const tune = (bounds) =>
      k.tuneModel(...river('H'), { bounds: { H: bounds }, metricCutoff: 1 }).values.H;
    expectClose([tune([1, 1e6]), tune([0, 500])], [1469.1, 500], { relative: 0.002 });
  });

  test("finds a negative binomial's dispersion", () => {
    const random = new Random(1);
    const y = repeat(500, () => drawPoisson(random, (10 * drawGamma(random, 2)) / 2));
    const { values } = k.tuneModel(
      'y ~ pol(D = 1)',
      { family: 'negativeBinomial', dispersion: 'size', data: { y } },
      { bounds: { size: [0.1, 100] } },
    );
    expectClose(values.size, 2, { relative: 0.2 });
  });

  test('says what went wrong', () => {
    expectError(
      () => k.tuneModel(...river('H'), { bounds: { H: [2, 1] } }),
      'INVALID_ARGUMENT',
      'in that order',
    );
    expectError(
      () => k.tuneModel(...river('H'), { bounds: { H: [-2, -1] } }),
      'INVALID_MODEL',
      'at least 0',
    );
    expect(
      k.tuneModel(...river('H'), { bounds: { H: [1, 1e6] }, maxFits: 5 }).notices,
    ).toMatchObject([{ code: 'UNSETTLED_SEARCH', remedy: { option: 'maxFits' } }]);
  });
});

describe('forecastPaths', () => {
  test('the total of a local level has its closed-form variance', () => {
    const fit = k.fitModel(...river(1469));
    const totals = fit.forecastPaths(12, { nsim: 20_000, seed: 1 }).paths.y.sum('row');
    expectClose(mean(totals), 12 * fit.filtered.mean.get(99, 0), { relative: 0.003 });
    expectClose(
      variance(totals),
      144 * fit.filtered.cov.at(99).get(0, 0) + 650 * 1469 + 12 * 15099,
      { relative: 0.03 },
    );
  });

  test("each step's margin is the forecast's, for every family", () => {
    fc.assert(
      fc.property(anyModel, (model) => {
        // Just after an alarm the variances are huge, and a conjugate predictive is then only rough.
        fc.pre(model.choice.pMonit === undefined);
        const [fit, inputs] = [model.fit(LENGTH - 2), model.inputs(LENGTH - 2)];
        const { data, distributions } = fit.forecast(2, inputs);
        const { quantile, cdf } = distributions[0];
        const draws = fit
          .forecastPaths(2, { ...inputs, nsim: 4000, seed: 1 })
          .paths[data[0].series].getColumn(0);
        // A share of 4,000 draws errs by 0.008 at most. The rest is the conjugate approximation's.
        for (const value of [0.1, 0.5, 0.9].map(quantile))
          expect(Math.abs(mean(draws.map((y) => Number(y <= value))) - cdf(value))).toBeLessThan(
            0.05,
          );
      }),
      { numRuns: 30 },
    );
  });
});

describe('backtest', () => {
  test('each row is the forecast of a fit that ends at its origin', () => {
    const fit = (n) => k.fitModel([trend, season], counts(passengers.slice(0, n)));
    const { data, scores, summary } = fit(144).backtest({
      horizons: [12, 1],
      start: 100,
      every: 10,
      seed: 1,
    });
    const naive = mean(passengers.slice(12, 100).map((y, t) => Math.abs(y - passengers[t])));
    for (const row of data) {
      expect(row).toMatchObject({
        ...fit(row.origin + 1)
          .forecast(row.horizon)
          .data.at(-1),
        observation: passengers[row.time],
      });
      expectClose(row.mase, Math.abs(row.observation - row.prediction) / naive);
    }
    expect(scores).toMatchObject([
      { horizon: 1, forecasts: 5 },
      { horizon: 12, forecasts: 4 },
    ]);
    expect(String(summary())).toContain('95% coverage');
  });

  test('a true model has a uniform PIT, and its nominal coverage or more', () => {
    const { data, scores } = k
      .fitModel(k.polynomialBlock({ rate: 1 }), counts(poissonSeries(3000, 1.5)))
      .backtest({ start: 100, predCred: 0.8, seed: 1 });
    expectClose(
      repeat(5, (bin) => mean(data.map(({ pit }) => Number(Math.floor(5 * pit) === bin)))),
      repeat(5, 0.2),
      { absolute: 0.025 },
    );
    expect(scores[0].coverage).toBeGreaterThan(0.8);
  });

  test.each([0.3, -2, 40])('the CRPS of a normal at %d has its closed form', (z) => {
    const exact =
      3 *
      (z * (2 * normalCdf(z) - 1) +
        2 * Math.exp(new Normal(0, 1).logDensity(z)) -
        1 / Math.sqrt(Math.PI));
    expectClose(crps(new Normal(1, 9), 1 + 3 * z, false), exact, { relative: 1e-5 });
  });

  test.each([
    [3, 2, 1e-4],
    [3, 90, 1e-4],
    [900, 700, 1e-3],
  ])('the CRPS of counts with mean %d at %d is their sum', (centre, y, relative) => {
    const distribution = new NegativeBinomial(8, Math.log(centre / 8));
    expectClose(
      crps(distribution, y, true),
      sum(repeat(6000, (count) => (distribution.cdf(count) - Number(count >= y)) ** 2)),
      { relative },
    );
  });
});

describe('the online filter', () => {
  test('starts from nothing, switches as the batch does, and survives a bad value', () => {
    const y = poissonSeries(50, 0.3);
    const batch = k.fitModel(trend, counts(y));
    const filter = k.onlineFilter(trend, counts([]));
    const steps = y.map((count) => filter.push(count));
    expectError(() => filter.push(-1), 'INVALID_DATA', '-1');
    expect(steps[48].next).toEqual([{ ...batch.coef({ lag: 1 }).data[49], observation: null }]);
    expect([filter.time, filter.warnings, filter.forecast(3).data]).toEqual([
      50,
      batch.warnings,
      batch.forecast(3).data,
    ]);
  });

  test("takes the rows of a formula's table", () => {
    const rows = passengers.map((y, t) => ({ y, half: t % 12 < 6 ? 'first' : 'second' }));
    const filter = k.onlineFilter('y ~ half', { family: 'poisson', data: rows.slice(0, 12) });
    const last = rows
      .slice(12)
      .map((row) => filter.push(row))
      .at(-1);
    expect([[...last.mean], last.next]).toEqual([
      k.kdglm('y ~ half', { family: 'poisson', data: rows }).filtered.mean.getRow(143),
      null,
    ]);
  });
});
