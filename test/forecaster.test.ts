// What every Forecaster must do. The series is Poisson with a known rate, which is the truth.
import * as forecast from '@undula/forecast';
import { forecastRows } from '@undula/forecast-core';
import * as kdglm from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { mean } from '@undula/linalg-core/internal/statistics';
import * as warpdlm from '@undula/warpdlm';
import { describe, expect, test } from 'vitest';
import { expectError } from '#test/expect';

const rate = (t) => 30 * Math.exp(0.3 * Math.sin((2 * Math.PI * t) / 7));
const random = new Random(7);
const Y = Array.from({ length: 126 }, (_, t) => drawPoisson(random, rate(t)));
const OTHER = Y.map((_, t) => drawPoisson(random, rate(t)));
const SAMPLER = {
  transformation: 'sqrt',
  season: { period: 7 },
  nburn: 300,
  nsave: 600,
  nskip: 0,
  postPred: false,
  seed: 1,
};

const table = (y, from = 0) => ({ y, other: OTHER.slice(from, from + y.length) });

const MODELS = {
  kdglm: {
    fit: (y) =>
      kdglm.kdglm('y ~ pol(D = 0.99) + har(7, D = 1)', {
        family: 'poisson',
        data: { y },
        discounts: 'r',
      }),
    later: (y) => ({ y }),
    open: kdglm.fitFromJSON,
  },
  warpdlm: { fit: (y) => warpdlm.warpDLM(y, SAMPLER), open: warpdlm.fromJSON, isRandom: true },
  'warpdlm, jointly': {
    fit: (y) => warpdlm.jointWarpDLM(table(y), SAMPLER),
    later: table,
    open: warpdlm.fromJSON,
    isRandom: true,
  },
  forecast: { fit: (y) => forecast.autoModel(y, { periods: 7 }), open: forecast.fromJSON },
};

describe.each(Object.entries(MODELS))('%s', (_, { fit, later = (y) => y, open, isRandom }) => {
  const whole = fit(Y);
  const ahead = whole.forecast(7);
  const own = (rows) => rows.filter((_, i) => ahead.data[i].series === 'y');

  test('it knows its series, and forecasts near the true rate with no warning of the data', () => {
    expect([whole.length, whole.observed[0]]).toEqual([
      126,
      { name: 'y', values: Float64Array.from(Y), counts: true },
    ]);
    for (const { time, prediction } of ahead.data)
      expect(Math.abs(prediction / rate(time) - 1)).toBeLessThan(0.12);
    expect(
      [...whole.notices, ...ahead.notices].filter(({ code }) => code !== 'POOR_MIXING'),
    ).toEqual([]);
    expect(forecastRows(ahead, { quantiles: [0.975] }).map((row) => row['q0.975'])).toEqual(
      ahead.data.map(({ upper }) => upper),
    );
  });

  test('quantiles rise, and the distribution function inverts them', () => {
    for (const { quantile, cdf } of ahead.distributions) {
      const levels = [0.001, 0.025, 0.3, 0.5, 0.8, 0.975, 0.999];
      const values = levels.map((p) => quantile(p));
      expect(values).toEqual([...new Set(values)].sort((a, b) => a - b));
      for (const [i, p] of levels.entries())
        expect([cdf(values[i] - 1) < p, cdf(values[i]) >= p]).toEqual([true, true]);
    }
  });

  test('paths agree with the marginals, and their total with the true one', () => {
    const { paths, totals, total, seed } = whole.forecastPaths(7, { nsim: 4000, seed: 2 });
    for (const [step, { quantile, cdf }] of own(ahead.distributions).entries())
      for (const value of [0.1, 0.5, 0.9].map((p) => quantile(p)))
        expect(
          Math.abs(mean(paths.y.getColumn(step).map((y) => Number(y <= value))) - cdf(value)),
        ).toBeLessThan(0.03);
    const week = 7 * mean([0, 1, 2, 3, 4, 5, 6].map(rate));
    expect(Math.abs(total.quantile(0.5) / (week * whole.observed.length) - 1)).toBeLessThan(0.06);
    // A Poisson total's 80% interval, which doubt about the rate widens a little.
    const width = (totals.y.quantile(0.9) - totals.y.quantile(0.1)) / (2.563 * Math.sqrt(week));
    expect(width).toBeGreaterThan(0.85);
    expect(width).toBeLessThan(1.5);
    expect(whole.forecastPaths(7, { nsim: 4000, seed }).paths.y.to1DArray()).toEqual(
      paths.y.to1DArray(),
    );
  });

  test('a save and an update agree with a fresh fit', () => {
    expect(open(JSON.stringify(whole)).forecast(7).data).toEqual(ahead.data);
    const updated = open(JSON.stringify(fit(Y.slice(0, 115)))).update(later(Y.slice(115), 115));
    expect(updated.observed).toEqual(whole.observed);
    for (const [i, { time, prediction }] of updated.forecast(7).data.entries()) {
      expect(time).toBe(ahead.data[i].time);
      expect(Math.abs(prediction / ahead.data[i].prediction - 1)).toBeLessThan(
        isRandom ? 0.04 : 1e-9,
      );
    }
  });

  test('no forecast of a backtest reads the future', () => {
    const options = { start: 110, every: 2, horizons: [1, 3], seed: 1 };
    const made = (model) =>
      model
        .backtest(options)
        .data.filter(({ origin }) => origin < 118)
        .map(({ origin, time, prediction, lower, upper }) => [
          origin,
          time,
          prediction,
          lower,
          upper,
        ]);
    expect(made(whole).length).toBeGreaterThanOrEqual(10);
    expect(made(fit(Y.map((y, t) => (t < 118 ? y : y + 12))))).toEqual(made(whole));
  });

  test('its components have the true season', () => {
    const { cycle } = whole.components().seasons[0];
    const usual = mean(cycle.map(({ time }) => rate(time)));
    expect(cycle).toHaveLength(7);
    for (const { time, amount } of cycle)
      expect(Math.abs(amount.estimate - (rate(time) - usual))).toBeLessThan(3.5);
  });

  test.each([40, 125])('a wild value at time %d gives a notice', (time) => {
    const { notices, warnings } = fit(Y.with(time, 900));
    const wild = notices.find(({ code }) => ['WILD_VALUE', 'OUTLIERS'].includes(code));
    expect(wild).toMatchObject({ severity: 'warning', times: [time] });
    expect(warnings).toContain(wild.message);
  });

  test('a huge horizon is refused at once', () => {
    expectError(() => whole.forecast(1e7), 'LIMIT_EXCEEDED', /limit is 100000/);
    expectError(() => whole.forecastPaths(1e4, { nsim: 1e6 }), 'LIMIT_EXCEEDED', /option nsim/);
  });
});
