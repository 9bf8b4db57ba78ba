import { expectClose, expectError } from '#test/expect';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import { describe, expect, test } from 'vitest';
import { counts, logLike, plain, poissonSeries, repeat } from './models';

const level = k.polynomialBlock({ rate: 1 }, { D: 0.95 });

describe('offsets and totals', () => {
  const table = {
    y: [3, 5, 2, 6, 4, 7],
    other: [1, 0, 2, 1, 1, 2],
    z: [0.1, 0.3, 0.2, 0.5, 0.4, 0.6],
  };
  const rows = (from, to) =>
    Object.fromEntries(
      Object.entries(table).map(([name, values]) => [name, values.slice(from, to)]),
    );

  test.each([
    ['y ~ 1', { family: 'poisson', offset: 1000 }],
    ['y ~ offset(z)', { family: 'poisson', offset: 1000 }],
    ['y ~ offset(z)', { family: 'binomial', offset: 3, N: 10 }],
    ['y > 3 ~ 1', { family: 'bernoulli' }],
    [['y ~ 1', 'other ~ offset(z)'], { family: 'multinom', N: 12 }],
  ])('the constants of %s with %j reach updates, streams and forecasts', (formula, options) => {
    const fit = (data) => k.kdglm(formula, { ...options, data });
    const stream = k.onlineFilter(formula, { ...options, data: rows(0, 0) });
    for (let t = 0; t < 5; t++)
      stream.push({ y: table.y[t], other: table.other[t], z: table.z[t] });
    const right = fit(table)
      .coef({ lag: 1, tEval: 5 })
      .data.map((row) => ({ ...row, observation: null }));
    const updated = k.fitFromJSON(JSON.stringify(fit(rows(0, 2)))).update(rows(2, 5));
    const newData = { z: [table.z[5]] };
    expect([stream.predict({ newData }), updated.online().predict({ newData })]).toEqual([
      right,
      right,
    ]);
    const ahead = updated.forecast(1, { newData });
    expectClose(ahead.data[0].prediction, right[0].prediction, { relative: 0.02 });
    expect(
      [...stream.warnings, ...updated.warnings, ...ahead.warnings].filter((text) =>
        text.startsWith('No '),
      ),
    ).toEqual([]);
  });

  test('the last of varying ones holds, beside offset terms too, and each update keeps the warning', () => {
    const fit = (data, n) =>
      k.kdglm('y ~ offset(z)', {
        family: 'binomial',
        data,
        offset: [1, 2, 2, 2, 2, 2].slice(0, n),
        N: [9, 8, 8, 8, 8, 8].slice(0, n),
      });
    const updated = fit(rows(0, 2), 2)
      .update(rows(2, 4))
      .update(rows(4), { offsets: { y: 2 }, totals: { y: 8 } });
    expect(plain(updated.filtered)).toEqual(plain(fit(table, 6).filtered));
    const assumed = [expect.stringContaining('No offset'), expect.stringContaining('No total')];
    for (const each of [updated, k.fitFromJSON(JSON.stringify(updated)), updated.online()])
      expect(each.warnings).toEqual(assumed);
  });
});

test.each([0.5, 0.1])('a coin with chance %d has no effects of noise', (p) => {
  const z = repeat(10, (seed) => {
    const random = new Random(seed);
    const effects = repeat(15, () => k.regressionBlock({ m: repeat(400, () => random.normal()) }));
    const y = k.binomial({ p: 'm', data: repeat(400, () => random.uniform() < p) });
    const [auto, exact] = ['auto', 'quadrature'].map((update) =>
      k.fitModel([k.polynomialBlock({ m: 1 }), ...effects], { y }, { update }),
    );
    expect([auto.warnings, plain(auto.filtered)]).toEqual([[], plain(exact.filtered)]);
    return auto
      .summary()
      .coefficients.slice(1)
      .map((each) => each.z);
  }).flat();
  expect(variance(z)).toBeLessThan(2);
});

test('a long gap in one outcome leaves its fit as it would be alone', () => {
  const data = {
    a: poissonSeries(260, 10),
    b: poissonSeries(260, 10, 2).map((y, t) => (t < 60 || t >= 240 ? y : null)),
  };
  const rows = (formula) =>
    k
      .kdglm(formula, { family: 'poisson', data })
      .coef({ lag: 1 })
      .data.filter(({ series }) => series === 'b');
  expect(rows(['a ~ noise()', 'b ~ noise()'])).toEqual(rows('b ~ noise()'));
});

test('a pulse at time 0 has its effect', () => {
  const block = k.tfBlock(
    { m: 1 },
    { noiseVar: 0, R1: 0, a1Coef: 0.5, R1Coef: 0, pulse: [2, 0, 0], a1Pulse: 3, R1Pulse: 1 },
  );
  const { data } = k
    .fitModel(block, { y: k.normal({ mu: 'm', V: 1, data: [null, null, null] }) })
    .coef({ lag: 1 });
  expectClose(
    data.map(({ prediction, variance }) => [prediction, variance]),
    [
      [6, 5],
      [3, 2],
      [1.5, 1.25],
    ],
  );
});

test('an intervention at the first time is said to have no effect', () => {
  expect(k.fitModel(k.intervention(level, { time: 0, H: 1 }), counts([3, 4])).warnings).toEqual([
    expect.stringContaining('no effect'),
  ]);
});

test('a saved fit and a saved filter are not taken for each other', () => {
  const fit = k.fitModel(level, counts([3, 4]));
  expectError(
    () => k.fitFromJSON(JSON.stringify(fit.online())),
    'INVALID_FILE',
    '"undula/kdglm-online"',
  );
  expectError(() => k.filterFromJSON(JSON.stringify(fit)), 'INVALID_FILE', '"undula/kdglm"');
});

test("a forecast's distributions take any number, and refuse what is none", () => {
  const {
    data,
    distributions: [next],
  } = k.fitModel(level, counts([3, 4, 6])).forecast(1, { predCred: 0.8 });
  expect([next.quantile(0.1), next.quantile(0.9)]).toEqual([data[0].lower, data[0].upper]);
  expect([next.cdf(2.5), next.cdf(-1), next.cdf(Infinity), next.logDensity(2.5)]).toEqual([
    next.cdf(2),
    0,
    1,
    -Infinity,
  ]);
  expectError(() => next.quantile(90), 'INVALID_ARGUMENT', 'at most 1');
  expectError(() => next.cdf(NaN), 'INVALID_ARGUMENT', 'value');
});

describe('the hurdle', () => {
  const random = new Random(1);
  const x = repeat(1000, () => random.normal());
  const y = x.map((value) =>
    random.uniform() < 1 / (1 + Math.exp(1 - value)) ? 1 + drawPoisson(random, 6) : 0,
  );

  test('finds both of its parts from a formula, and far outscores the Poisson', () => {
    const formula = 'y ~ pol(D = 1) + reg(x, D = 1)';
    const [fit, plainFit] = ['hurdle', 'poisson'].map((family) =>
      k.kdglm(formula, { family, data: { x, y } }),
    );
    expectClose(
      fit.summary().coefficients.map(({ estimate }) => estimate),
      [Math.log(6), 0, -1, 1],
      { absolute: 0.17 },
    );
    expect(logLike(fit)).toBeGreaterThan(logLike(plainFit) + 1000);
    const own = k.kdglm('y ~ 1', { family: 'hurdle', nonzero: '~ x', data: { x, y } });
    const ahead = (each) => each.forecast(1, { newData: { x: [1] } }).data;
    expect(ahead(k.fitFromJSON(JSON.stringify(own)))).toEqual(ahead(own));
  });

  test('has one distribution in its probabilities, its moments, its score and its paths', () => {
    const blocks = [
      k.polynomialBlock({ any: 1, more: 0.5 }, { D: 0.9 }),
      k.polynomialBlock({ more: 1 }),
    ];
    const fit = k.fitModel(blocks, {
      y: k.hurdle({ p: 'any', lambda: 'more', data: y.slice(0, 60) }),
    });
    const {
      data: [row],
      distributions: [next],
    } = fit.forecast();
    const p = repeat(80, (count) => Math.exp(next.logDensity(count)));
    const moment = (power) => sum(p.map((share, count) => share * count ** power));
    expectClose(
      [moment(0), moment(1), moment(2), sum(p.slice(0, 8))],
      [1, row.prediction, row.variance + row.prediction ** 2, next.cdf(7)],
      { relative: 1e-6 },
    );
    expectClose(
      mean(fit.forecastPaths(1, { nsim: 40_000, seed: 1 }).paths.y.getColumn(0)),
      row.prediction,
      { relative: 0.04 },
    );
    const scoreOf = (count) => {
      const outcome = k.hurdle({ p: 'any', lambda: 'more', data: [...y.slice(0, 30), count] });
      return k.fitModel(blocks, { outcome }).coef({ lag: 1 }).metrics.logLike[30];
    };
    expectClose(sum(repeat(80, (count) => Math.exp(scoreOf(count)))), 1, { relative: 1e-5 });
  });

  test('does not forget how many, through a long run of zeros', () => {
    const fit = k.kdglm('y ~ 1', {
      family: 'hurdle',
      data: { y: [...y.slice(0, 200), ...repeat(400, 0), 7, 0, 6] },
    });
    expectClose(fit.forecast().distributions[0].quantile(0.99), 10, { absolute: 5 });
  });
});
