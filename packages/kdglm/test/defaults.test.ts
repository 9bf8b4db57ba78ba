import { expectClose, expectError } from '#test/expect';
import { testWithShared } from '#test/shared';
import { airPassengers, nile } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plain, poissonSeries, repeat } from './models';

const poisson = (formula, data, options) =>
  k.kdglm(formula, { family: 'poisson', data, ...options });
const cut = (table, from, to) =>
  Object.fromEntries(Object.entries(table).map(([name, values]) => [name, values.slice(from, to)]));
const offered = (warnings) => /This formula works.*?: (.*)$/.exec(warnings.at(-1))[1];

describe('discounts that are left unsaid', () => {
  test.each(['y ~ pol(2) + har(12, order = 4)', 'y ~ pol() + har(7, 3) + x', 'y ~ ffs(12)'])(
    "are R's for %s",
    (formula) => {
      const random = new Random(1);
      const data = { y: airPassengers.passengers, x: repeat(144, () => random.normal()) };
      const [ours, r] = ['auto', 'r'].map((discounts) => poisson(formula, data, { discounts }));
      expect([plain(ours.filtered), ours.summary().choices]).toEqual([plain(r.filtered), []]);
    },
  );

  test('find a season of any period', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(7, 24, 52.18, 100, 168, 365.25),
        fc.constantFrom('1', 'pol()'),
        fc.integer({ min: 1, max: 3 }),
        fc.nat(),
        (period, level, order, seed) => {
          const rate = (t) => 40 * Math.exp(0.5 * Math.cos((2 * Math.PI * t) / period));
          const fit = poisson(`y ~ ${level} + har(${period}, ${order})`, {
            y: poissonSeries(1100, rate, seed),
          });
          const { data, warnings } = fit.forecast(Math.round(period));
          expect([fit.warnings, warnings]).toEqual([[], []]);
          expectClose(
            data.map(({ prediction }) => prediction),
            data.map(({ time }) => rate(time)),
            { relative: 0.3 },
          );
        },
      ),
      { numRuns: 25 },
    );
  });

  const SHAPES = {
    noise: (_, random) => random.normal(),
    trend: (t) => t / 200 - 1.5,
    slow: (t) => Math.sin(t / 60),
    holiday: (t) => Number(t % 150 === 149),
    law: (t) => Number(t > 500),
  };

  test('find the effect of any covariate, in any unit and at any distance from 0', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(SHAPES)),
        fc.constantFrom(1e-4, 1, 1e4),
        fc.constantFrom(0, 5, 1e6),
        fc.nat(),
        (shape, unit, distance, seed) => {
          const random = new Random(seed);
          const z = repeat(600, (t) => SHAPES[shape](t, random));
          const rate = (t) => 50 * Math.exp(-0.4 * z[t]);
          const table = {
            x: z.map((value) => unit * (distance + value)),
            y: poissonSeries(600, rate, seed),
          };
          const fit = poisson('y ~ x', cut(table, 0, 595));
          const { data, warnings } = fit.forecast(5, { newData: cut(table, 595) });
          expect([fit.warnings, warnings]).toEqual([[], []]);
          expectClose(
            data.map(({ prediction }) => prediction),
            data.map(({ time }) => rate(time)),
            { relative: 0.3 },
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  test('are named in the summary, and kept by a saved fit and its updates', () => {
    const table = { price: repeat(200, (t) => 100 + (t % 7)), y: poissonSeries(200, 20) };
    const fit = poisson('y ~ pol(2) + har(365) + price', cut(table, 0, 150));
    expect(String(fit.summary())).toMatch(
      /static \(D = 1\): "price", "har\(365\)"[^]*slope[^]*price = 103/,
    );
    const reopened = k.fitFromJSON(JSON.stringify(fit)).update(cut(table, 150));
    expect(reopened.summary()).toEqual(fit.update(cut(table, 150)).summary());
    expect(reopened.summary().choices).toEqual(fit.summary().choices);
  });

  test('the lags of a centred covariate take no price of 0 from before the start', () => {
    const random = new Random(1);
    const price = repeat(400, () => 100 + random.normal());
    const y = poissonSeries(400, (t) => 200 * Math.exp(-0.2 * ((price[t - 1] ?? 100) - 100)));
    const { coefficients } = poisson('y ~ reg(price, 1)', { price, y }).summary();
    expectClose(
      coefficients.map(({ estimate }) => estimate),
      [0, -0.2],
      { absolute: 0.015 },
    );
  });
});

describe('an absurd result', () => {
  const y = poissonSeries(900, (t) => 30 + 10 * Math.sin(t / 58));

  test("keeps the user's discounts, and comes with a formula that works", () => {
    const fit = poisson('y ~ pol(1, 0.95) + har(365.25, order = 2, D = 0.98)', { y });
    const blocks = [
      k.polynomialBlock({ y: 1 }, { D: 0.95 }),
      k.harmonicBlock({ y: 1 }, { period: 365.25, order: 2, D: 0.98 }),
    ];
    expect(plain(fit.filtered)).toEqual(
      plain(k.fitModel(blocks, { y: k.poisson({ lambda: 'y', data: y }) }).filtered),
    );
    expect(offered(fit.warnings)).toBe('y ~ pol(1) + har(365.25, order = 2)');
    expect(poisson(offered(fit.warnings), { y }).warnings).toEqual([]);
  });

  test('is found far ahead too, by a forecast, its paths and a stream', () => {
    const fit = poisson('y ~ pol(2)', { y });
    expect([fit.warnings, fit.forecast(10).warnings]).toEqual([[], []]);
    const { warnings } = fit.forecast(400);
    expect(warnings).toEqual([
      expect.stringMatching(/absurd \d+ steps ahead.*works: y ~ pol\(\)$/),
    ]);
    expect(fit.forecastPaths(400, { nsim: 1 }).warnings).toEqual(warnings);
    expect(fit.online().forecast(400).warnings).toEqual([expect.stringContaining('absurd')]);
  });

  test('is not taken for one when a larger offset explains it', () => {
    const fit = poisson('y ~ 1', { y }, { offset: 1 });
    expect(fit.forecast(1, { offsets: { y: 1000 } }).warnings).toEqual([]);
  });

  testWithShared(
    'benchmarks/forecast/car-parts.json',
    'never goes unmarked on car parts',
    (path) => {
      const { series, horizon } = JSON.parse(readFileSync(path, 'utf8'));
      const isAbsurd = ({ data }, values) =>
        data.some(({ upper }) => upper > 20 * Math.max(1, ...values));
      let found = 0;
      for (const values of series.filter((_, i) => i % 10 === 0)) {
        const data = { y: values.slice(0, -horizon) };
        const forecast = poisson('y ~ pol(2) + har(12, order = 2)', data).forecast(horizon);
        if (!isAbsurd(forecast, values)) continue;
        found++;
        expect(isAbsurd(poisson(offered(forecast.warnings), data).forecast(horizon), values)).toBe(
          false,
        );
      }
      expect(found).toBeGreaterThan(0);
    },
  );
});

describe('a parameter that is not given', () => {
  const random = new Random(1);
  const estimate = (fit) => Number(/estimated at ([\d.]+)/.exec(fit.summary().choices.at(-1))[1]);

  test.each([0.5, 10])('a dispersion of %d is estimated', (size) => {
    const y = repeat(1000, () => drawPoisson(random, (300 * drawGamma(random, size)) / size));
    const fit = k.kdglm('y ~ pol(D = 1)', { family: 'negbin', data: { y } });
    expectClose(estimate(fit), size, { relative: 0.15 });
    expectClose(fit.summary().coverage, 0.95, { absolute: 0.025 });
  });

  test.each([1e-9, 1, 1e9])('a gamma shape is estimated, for a mean of %d', (mean) => {
    const y = repeat(1000, () => (mean * drawGamma(random, 8)) / 8);
    const fit = k.kdglm('y ~ 1', { family: 'gamma', data: { y } });
    expectClose(estimate(fit), 8, { relative: 0.15 });
    expectClose(fit.forecast().data[0].prediction, mean, { relative: 0.2 });
  });

  test('is estimated in a search and for a stream, and needs some data', () => {
    const source = { family: 'negbin', data: { y: poissonSeries(40, (t) => 10 + 20 * (t % 2)) } };
    expect(
      estimate(k.searchModel('y ~ pol(D = "D")', source, { grid: { D: [0.9, 1] } }).model),
    ).toBeLessThan(10);
    expect(k.onlineFilter('y ~ 1', source).forecast().data).toEqual(
      k.kdglm('y ~ 1', source).forecast().data,
    );
    expectError(
      () => k.onlineFilter('y ~ 1', { ...source, data: { y: [] } }),
      'TOO_FEW_OBSERVATIONS',
      'Set option dispersion',
    );
  });
});

test.each([undefined, 15099])('normal data give the same fit in any unit, with V = %s', (V) => {
  const [usual, ...others] = [
    [1, 0],
    [1e-7, 0],
    [1e6, 0],
    [1, 1e9],
    [1, -1000],
  ].map(([unit, shift]) => {
    const y = nile.flow.map((value) => unit * value + shift);
    const fit = k.kdglm('y ~ pol(2) + har(10)', {
      family: 'normal',
      V: V && V * unit ** 2,
      data: { y },
    });
    expect(fit.warnings).toEqual([]);
    expectClose(fit.summary().coverage, 0.95, { absolute: 0.05 });
    const { lower, upper } = fit.forecast(3).data[2];
    return [lower, upper].map((end) => (end - shift) / unit);
  });
  for (const ends of others) expectClose(ends, usual, { relative: 2e-3 });
});

test('normal data find a long season that their first values hardly show', () => {
  const random = new Random(1);
  const truth = (t) => 5000 + 1000 * Math.cos((2 * Math.PI * t) / 365);
  const fit = k.kdglm('y ~ har(365)', {
    family: 'normal',
    data: { y: repeat(800, (t) => truth(t) + 10 * random.normal()) },
  });
  expectClose(
    fit.forecast(180).data.map(({ prediction }) => prediction),
    repeat(180, (h) => truth(800 + h)),
    { absolute: 15 },
  );
});

test.each([1, 100])('a regression with an unknown noise of %d has honest intervals', (sd) => {
  const z = repeat(60, (seed) => {
    const random = new Random(seed);
    const [age, b] = [
      repeat(200, () => 45 + 13 * random.normal()),
      repeat(200, () => random.normal()),
    ];
    const y = age.map((value, t) => sd * (0.05 * (value - 45) + b[t] + random.normal()));
    const [{ estimate, standardError }] = k
      .kdglm('y ~ age + b', { family: 'normal', data: { age, b, y } })
      .summary().coefficients;
    return (estimate - 0.05 * sd) / standardError;
  });
  expectClose(Math.hypot(...z) / Math.sqrt(z.length), 1, { absolute: 0.25 });
});

test('blocks with a static mean and an unknown variance are told of quadrature', () => {
  const blocks = [k.polynomialBlock({ mu: 1 }), k.polynomialBlock({ V: 1 })];
  const y = k.normal({ mu: 'mu', V: 'V', data: [1, 2, 0, 1.5] });
  expect(
    ['auto', 'quadrature'].map((update) => k.fitModel(blocks, { y }, { update }).notices),
  ).toMatchObject([[{ remedy: { option: 'update', value: 'quadrature' } }], []]);
});

test('a logistic regression on ordinary covariates finds their effects', () => {
  const random = new Random(1);
  const data = repeat(2000, () => {
    const [age, income, sex] = [
      45 + 13 * random.normal(),
      4e4 + 2e4 * random.normal(),
      random.uniform() < 0.5 ? 'f' : 'm',
    ];
    const odds = Math.exp(-3 + 0.04 * age + 2e-5 * income + 0.6 * (sex === 'm'));
    return { age, income, sex, y: random.uniform() < odds / (1 + odds) };
  });
  const { coefficients } = k
    .kdglm('y ~ age + income + sex', { family: 'bernoulli', data })
    .summary();
  expectClose(
    coefficients.map(({ estimate }) => estimate),
    [0.04, 2e-5, 0.6],
    { relative: 0.3 },
  );
});

test('a covariate that never changes has no effect, and a hurdle of zeros forecasts next to nothing', () => {
  const fit = poisson('y ~ price', { y: poissonSeries(100, 20), price: repeat(100, 9.99) });
  expect(fit.summary().coefficients[0]).toMatchObject({ estimate: 0, standardError: 3 });
  expect(
    poisson('y ~ 1', { y: repeat(24, 0) }, { family: 'hurdle' }).forecast(12).data[11].prediction,
  ).toBeLessThan(0.2);
});

test('seasons follow a clock that jumps, in the fit and in the future', () => {
  const clockChanges = [
    { time: 100, steps: -2 },
    { time: 210, steps: 1 },
  ];
  const hour = (t) => t - 2 * (t >= 100) + (t >= 210);
  const truth = (t) =>
    5 + 2 * Math.cos((2 * Math.PI * hour(t)) / 12) + Math.sin((4 * Math.PI * hour(t)) / 12);
  for (const season of ['har(12, 2, D = 1)', 'ffs(12, D = 1)']) {
    const fit = k.kdglm(`y ~ pol(D = 1) + ${season}`, {
      family: 'normal',
      V: 0.01,
      clockChanges,
      data: { y: repeat(200, truth) },
    });
    const { data } = k.fitFromJSON(JSON.stringify(fit)).forecast(24);
    expectClose(
      data.map(({ prediction }) => prediction),
      repeat(24, (h) => truth(200 + h)),
      { absolute: 1e-3 },
    );
  }
});

test('intervals that hold far too little or too much are named, with a remedy that mends them', () => {
  const random = new Random(1);
  const y = repeat(300, () => drawPoisson(random, 400 * drawGamma(random, 10)));
  const fit = poisson('y ~ 1', { y });
  expect(fit.summary().coverage).toBeLessThan(0.15);
  for (const text of [fit.warnings[0], String(fit.summary())])
    expect(text).toMatch(/hold \d+%.*noise\(\)/);
  expect(fit.notices[0].remedy).toMatchObject({ option: 'family', value: 'negativeBinomial' });
  expect([
    poisson('y ~ noise()', { y }).warnings,
    poisson('y ~ 1', { y }, { family: 'negbin' }).warnings,
  ]).toEqual([[], []]);
  const wide = k.kdglm('y ~ 1', {
    family: 'normal',
    V: 100,
    data: { y: repeat(600, () => random.normal()) },
  });
  expect(wide.notices).toMatchObject([
    {
      code: 'POOR_COVERAGE',
      message: expect.stringContaining('too large'),
      remedy: { option: 'V' },
    },
  ]);
});
