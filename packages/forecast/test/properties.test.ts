import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoModel, fromJSON } from '../src/index.js';
import { amounts, counts, dateAt, predictions, wave } from './series.js';

const MAKERS = {
  amounts: (length, seed) => amounts(length, (t) => 60 + t / 3 + 9 * wave(t, 7), 3, seed),
  signed: (length, seed) => amounts(length, (t) => 4 * wave(t, 12), 2, seed),
  clipped: (length, seed) => amounts(length, () => 1, 3, seed).map((value) => Math.max(value, 0)),
  counts: (length, seed) => counts(length, () => 25, seed),
  rare: (length, seed) => counts(length, () => 0.3, seed),
  lumps: (length, seed) => counts(length, () => 0.3, seed).map((value, t) => value * (40 + t)),
  rain: (length, seed) => amounts(length, () => -2, 3, seed).map((value) => Math.max(value, 0)),
  closed: (length, seed) => counts(length, (t) => (t % 7 === 6 ? 0 : 30), seed),
  shifted: (length, seed) => amounts(length, (t) => (t < length / 2 ? 90 : 20), 1, seed),
  dying: (length, seed) => counts(length, (t) => 300 * Math.exp((-12 * t) / length), seed),
  constant: (length, seed) => Array(length).fill(seed % 3),
};

const cases = fc
  .record({
    kind: fc.constantFrom(...Object.keys(MAKERS)),
    length: fc.integer({ min: 8, max: 90 }),
    step: fc.constantFrom(undefined, 'hour', 'day', 'weekday', 'week', 'month', 'quarter', 'year'),
    gaps: fc.array(fc.nat(), { maxLength: 3 }),
    spike: fc.option(fc.nat()),
    withCovariate: fc.boolean(),
    withHolidays: fc.boolean(),
    seed: fc.nat(1e6),
  })
  .map(({ kind, length, step, gaps, spike, withCovariate, withHolidays, seed }) => {
    const y = MAKERS[kind](length, seed);
    if (spike !== null) y[spike % length] = 4000;
    for (const gap of gaps) y[gap % length] = null;
    const options = {
      ...(step && { step, start: '2024-01-01' }),
      ...(step &&
        withHolidays && { holidays: [2, 16, 40, 93].map((t) => dateAt('2024-01-01', t)) }),
      ...(withCovariate && { covariates: { x: amounts(length + 9, () => 0, 1, seed + 1) } }),
    };
    return { y, options };
  });

const check = (holds, numRuns = 150) => fc.assert(fc.property(cases, holds), { seed: 15, numRuns });

test('a forecast is finite and in order, and its quantiles invert its distribution function', () =>
  check(({ y, options }) => {
    const fit = autoModel(y, options);
    const { data, distributions } = fit.forecast(5);
    const whole = fit.summary().counts;
    expect(String(fit.summary())).not.toMatch(/NA|NaN|undefined|Inf/);
    for (const [i, { prediction, variance, lower, upper }] of data.entries()) {
      expect(
        [prediction, lower, upper].every(Number.isFinite) && variance >= 0 && lower <= upper,
      ).toBe(true);
      if (y.every((value) => value >= 0)) expect(lower).toBeGreaterThanOrEqual(0);
      const { quantile, cdf } = distributions[i];
      for (const p of [0.1, 0.5, 0.9]) {
        expect(cdf(quantile(p))).toBeGreaterThan(p - 1e-4);
        if (whole)
          expect(Number.isInteger(quantile(p)) && cdf(quantile(p) - 1) < p + 1e-9).toBe(true);
        else if (quantile(p) > 0) expect(cdf(quantile(p))).toBeCloseTo(p, 4);
      }
    }
  }, 400));

test('the trend lies within its band, and without the remainder the parts give the true mean', () => {
  check(({ y, options }) => {
    const { trend } = autoModel(y, options).components();
    expect(
      trend.estimate.every((level, i) => trend.lower[i] <= level && level <= trend.upper[i]),
    ).toBe(true);
  }, 60);
  for (const seed of [1, 2, 3]) {
    const truth = {
      trend: (t) => 60 + t / 3,
      week: (t) => 9 * wave(t, 7),
      promo: (t) => 12 * Number(t % 11 === 0),
    };
    const promo = Array.from({ length: 140 }, (_, t) => truth.promo(t) / 12);
    const y = amounts(140, (t) => truth.trend(t) + truth.week(t) + truth.promo(t), 2, seed);
    const { trend, parts } = autoModel(y, { step: 'day', covariates: { promo } }).components();
    for (const { name, values } of [{ name: 'trend', values: trend.estimate }, ...parts]) {
      const squares = values.reduce((sum, value, t) => sum + (value - truth[name](t)) ** 2, 0);
      expect(Math.sqrt(squares / 140), name).toBeLessThan(1);
    }
    expect(parts.map(({ name }) => name)).toEqual(['week', 'promo']);
  }
});

test('an update goes on at the right time of the season, and with the right covariates', () => {
  const promo = Array.from({ length: 107 }, (_, t) => Number(t % 5 === 0));
  const truth = (t) => 60 + t / 3 + 9 * wave(t, 7) + 12 * promo[t];
  const y = amounts(100, truth, 1);
  const first = autoModel(y.slice(0, 61), {
    step: 'day',
    covariates: { promo: promo.slice(0, 61) },
  });
  const { data } = first
    .update(y.slice(61), { covariates: { promo: promo.slice(61) } })
    .forecast(7);
  for (const [step, { prediction }] of data.entries())
    expect(Math.abs(prediction - truth(100 + step))).toBeLessThan(1.5);
});

test('a saved fit opens as it was', () =>
  check(({ y, options }) => {
    const whole = autoModel(y, options);
    const opened = fromJSON(JSON.stringify(whole));
    expect([opened.forecast(3).data, opened.warnings]).toEqual([
      whole.forecast(3).data,
      whole.warnings,
    ]);
  }, 80));

test('each step of the paths has the distribution of the forecast', () =>
  check(({ y, options }) => {
    const fit = autoModel(y, options);
    const { paths, total } = fit.forecastPaths(3, { nsim: 2000, seed: 1 });
    const { quantile, cdf } = fit.forecast(3).distributions[2];
    for (const value of [0.3, 0.9].map(quantile))
      expect(
        Math.abs(paths.y.getColumn(2).filter((one) => one <= value).length / 2000 - cdf(value)),
      ).toBeLessThan(0.05);
    expect(total.quantile(1)).toBeCloseTo(Math.max(...paths.y.sum('row')), 6);
  }, 60));

test('the unit of amounts does not matter', () =>
  check(({ y, options }) => {
    fc.pre(new Set(y).size > 4);
    const at = (unit) =>
      predictions(
        autoModel(
          y.map((value) => value && value * unit),
          { ...options, counts: false },
        ),
        3,
      ).map((value) => value / unit);
    const [plain, size] = [at(1), Math.max(...y.map(Math.abs))];
    for (const unit of [1e-9, 1e12])
      at(unit).forEach((value, i) => expect((value - plain[i]) / size).toBeCloseTo(0, 3));
  }, 60));
