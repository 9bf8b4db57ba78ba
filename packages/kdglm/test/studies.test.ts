import { expectError } from '#test/expect';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { describe, expect, test } from 'vitest';

const times = (length, value) => Array.from({ length }, (_, t) => value(t));
const holds = ({ lower, upper }, truth) => lower <= truth && truth <= upper;
const average = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;
const codes = ({ notices }) => notices.map(({ code }) => code);

/** A level of 120, and from time 150 a rule that takes 0.15 off its log at once, and 0.3 in the end. */
function intervene(seed, level = () => 120) {
  const random = new Random(seed);
  const rule = times(192, (t) => Number(t >= 150));
  let response = 0;
  const y = rule.map((on, t) => {
    response = 0.5 * response - 0.15 * on;
    return drawPoisson(random, level(t) * Math.exp(response + 0.2 * Math.cos((Math.PI * t) / 6)));
  });
  return { family: 'poisson', data: { y, rule } };
}

describe('a transfer function beside a level', () => {
  const formula = 'y ~ pol() + har(12) + TF(rule, noise.var = 0)';

  test('finds the level, the first effect and the lasting one', () => {
    const found = times(20, (seed) => {
      const fit = k.kdglm(formula, intervene(seed + 1));
      expect(fit.warnings).toEqual([]);
      const { level, effects, notes } = fit.components();
      const [lower, upper] = /in the end.*interval (\S+)% to (\S+)%/
        .exec(notes[0])
        .slice(1)
        .map(Number);
      return [
        holds(level, 120),
        holds(effects[0].percent, 100 * Math.expm1(-0.15)),
        holds({ lower, upper }, 100 * Math.expm1(-0.3)),
      ];
    });
    for (const i of [0, 1, 2])
      expect(found.filter((each) => each[i]).length).toBeGreaterThanOrEqual(17);
  });

  test("with R's defaults, is offered a formula that finds the level", () => {
    const source = intervene(1);
    const { warnings } = k.kdglm(formula, { ...source, discounts: 'r' });
    const fit = k.kdglm(/formula works.*?: (.*)/.exec(warnings.join('\n'))[1], source);
    expect(fit.warnings).toEqual([]);
    expect(holds(fit.components().level, 120)).toBe(true);
  });

  test('is offered no formula whose intervals miss the data', () => {
    const vague = 'y ~ pol() + har(12) + reg(rule, D = 0.9)';
    expect(k.kdglm(vague, intervene(1)).warnings.join()).toMatch(/formula works/);
    const overdispersed = intervene(1, (t) => 1000 * (1.5 + Math.sin(t * t)));
    const { warnings } = k.kdglm(vague, overdispersed);
    expect(warnings.join()).toMatch(/absurd/);
    expect(warnings.join()).not.toMatch(/formula works/);
  });

  test('warns where it has become a second level', () => {
    const second = 'y ~ pol(D = 1, R1 = 1) + har(12, D = 1, R1 = 0.05) + TF(rule, noise.var = 0)';
    expect(codes(k.kdglm(second, { ...intervene(1), discounts: 'r' }))).toContain(
      'CONFOUNDED_LEVEL',
    );
  });
});

describe('the time when a covariate first changes', () => {
  const source = intervene(2);
  const fit = k.kdglm('y ~ pol() + har(12) + rule', source);

  test('is left out of the MASE, and named', () => {
    const summary = fit.summary();
    const each = Array.from(fit.coef({ lag: 1, evalPred: true }).metrics.mase);
    expect(summary.metrics.mase).toBeCloseTo(
      average(each.filter((_, t) => t >= 19 && t !== 150)),
      10,
    );
    expect(summary.metrics.mase).toBeLessThan(1);
    expect(String(summary)).toContain('leave out time 150');
  });

  test('follows the lags of the prediction and of the covariate, and the gaps', () => {
    expect(fit.summary({ metricLag: 3 }).unforeseenTimes).toEqual([150, 151, 152]);
    expect(fit.summary({ metricLag: 0 }).unforeseenTimes).toEqual([]);
    const list = (formula, data = source.data) =>
      k.kdglm(formula, { ...source, data }).summary().unforeseenTimes;
    expect(list('y ~ pol() + reg(rule, maxLag = 2)')).toEqual([150, 151, 152]);
    expect(list('y ~ pol() + I(1 - rule)')).toEqual([150]);
    expect(list('y ~ pol() + rule', { ...source.data, y: source.data.y.with(150, NaN) })).toEqual([
      151,
    ]);
    expect(list('y ~ pol() + x', { ...source.data, x: times(192, Math.sin) })).toEqual([]);
  });

  test("stays among a backtest's rows, and out of its means", () => {
    const backtest = fit.backtest({ start: 120, seed: 1 });
    const others = backtest.data.filter(({ time }) => time !== 150);
    expect(others).toHaveLength(backtest.data.length - 1);
    expect(backtest.scores[0].crps).toBeCloseTo(average(others.map(({ crps }) => crps)), 10);
    expect(String(backtest.summary())).toContain('time 150');
  });
});

describe('harmonics', () => {
  const fitWave = (formula, length, wave, seed = 1) => {
    const random = new Random(seed);
    const y = times(length, (t) => 3 + wave(t) + 0.3 * random.normal());
    return k.kdglm(formula, { family: 'normal', V: 0.09, data: { y } });
  };
  const turn = (t, peak, cycle) => Math.cos((2 * Math.PI * (t - peak)) / cycle);

  test('follow an amplitude and a peak that drift past the end of the cycle', () => {
    const [size, peak] = [(t) => 1 + t / 600, (t) => -3 + t / 100];
    const fit = fitWave(
      'y ~ pol(D = 1) + har(24, D = 0.95)',
      600,
      (t) => size(t) * turn(t, peak(t), 24),
    );
    const [{ data }] = fit.harmonics();
    for (const t of [100, 300, 500]) {
      expect(Math.abs(data[t].amplitude.estimate - size(t))).toBeLessThan(0.15);
      expect(Math.abs(data[t].peak.estimate - peak(t))).toBeLessThan(0.4);
    }
  });

  test('have intervals that cover, and no peak in noise', () => {
    const rows = times(200, (seed) =>
      fitWave(
        'y ~ pol(D = 1) + har(12, order = 3, D = 1)',
        50,
        (t) => turn(t, 5, 12) + 0.4 * turn(t, 2, 6),
        seed,
      )
        .harmonics()
        .map(({ data }) => data[20]),
    );
    for (const share of [
      average(rows.map(([first]) => Number(holds(first.amplitude, 1)))),
      average(rows.map(([first]) => Number(holds(first.peak, 5)))),
      average(rows.map(([, second]) => Number(holds(second.peak, 2)))),
      average(rows.map(([, , third]) => Number(third.peak === null))),
    ])
      expect(Math.abs(share - 0.95)).toBeLessThan(0.045);
  });
});

describe('regions', () => {
  const names = ['west', 'north', 'east'];
  const [rates, people] = [
    [0.01, 0.02, 0.03],
    [9000, 2000, 4000],
  ];
  const random = new Random(3);
  const outcomes = Object.fromEntries(
    names.map((name, i) => {
      const data = times(200, () => drawPoisson(random, rates[i] * people[i]));
      return [name, k.poisson({ lambda: `rate.${name}`, offset: people[i], data })];
    }),
  );
  const common = k.polynomialBlock(Object.fromEntries(names.map((name) => [`rate.${name}`, 1])), {
    D: 0.9,
  });
  const own = k.blockMult(k.polynomialBlock({ rate: 1 }, { D: 0.9, name: 'risk' }), names);
  const car = {
    adjMatrix: [
      [0, 1, 0],
      [1, 0, 1],
      [0, 1, 0],
    ],
    scale: 1,
    rho: 1,
  };
  const fit = k.fitModel([common, k.carPrior(own, { ...car, sumZero: true })], outcomes);

  test('name their states, also once saved', () => {
    const expected = ['Var.Poly', 'risk.west', 'risk.north', 'risk.east'];
    expect(fit.stateNames).toEqual(expected);
    expect(k.fitFromJSON(JSON.stringify(fit)).stateNames).toEqual(expected);
    expectError(() => k.blockMult(common, ['a', 'a']), 'INVALID_ARGUMENT', 'must differ');
  });

  test('are compared by their rates', () => {
    expect(fit.regions().map(({ name }) => name)).toEqual(names);
    for (const [i, { level }] of fit.regions().entries())
      expect(level.estimate[100] / rates[i]).toBeCloseTo(1, 1);
  });

  test('are told to sum to zero beside a common level, which works', () => {
    expect(k.fitModel([common, k.carPrior(own, car)], outcomes).warnings.join()).toContain(
      'sumZero',
    );
    expect(fit.warnings).toEqual([]);
  });

  test('with an unfilled label point to specify', () => {
    const block = k.carPrior(own, { ...car, scale: 'spread' });
    expectError(() => k.fitModel(block, outcomes), 'INVALID_MODEL', 'specify(block, { "spread"');
  });
});
