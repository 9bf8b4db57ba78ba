// Simulated series whose true mean is known.
import { expectError } from '#test/expect';
import { autoModel, fromJSON } from '@undula/forecast';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { expect, test } from 'vitest';

const repeat = (count, make) => Array.from({ length: count }, (_, t) => make(t));
const weekly = (t) => [1, 0.8, 0.9, 1.1, 1.3, 1.2, 0.7][t % 7];
const dayOfMonth = (t) => new Date(Date.UTC(2024, 0, 1 + t)).getUTCDate();
const codesOf = (...results) => results.flatMap(({ notices }) => notices.map(({ code }) => code));

/** Amounts with a share of noise, or else Poisson counts. */
function simulate(length, mean, noise) {
  const random = new Random(length);
  return repeat(length, (t) =>
    noise ? mean(t) * Math.exp(noise * random.normal()) : drawPoisson(random, mean(t)),
  );
}
const fitOn = (step, y, options) => autoModel(y, { step, start: '2024-01-01', ...options });

test.each([
  ['growth by a factor', 'quarter', 32, 0.03, (t) => 50 * 1.1 ** t, []],
  ['a stop', 'day', 150, 0, (t) => (t < 140 ? 70 * weekly(t) : 0), ['STOPPED']],
  ['a restart', 'day', 150, 0, (t) => (t < 100 || t > 143 ? 200 * weekly(t) : 0), ['PAUSED']],
  ['a collapse', 'day', 150, 0.04, (t) => (t < 141 ? 900 : 60) * weekly(t), ['LEVEL_SHIFT']],
  ['a day that closes', 'day', 150, 0, (t) => (t > 125 && t % 7 === 2 ? 0 : 300), ['NEWLY_CLOSED']],
  ['a day that opens', 'day', 150, 0, (t) => (t < 125 && t % 7 === 2 ? 0 : 300), ['PAUSED']],
  ['a payday', 'day', 100, 0.04, (t) => (dayOfMonth(t) === 15 ? 250 : 100), []],
  ['a yearly peak', 'month', 27, 0.04, (t) => (t % 12 === 7 ? 600 : 100), []],
])('follows %s, and says no more than it should', (_, step, length, noise, mean, codes) => {
  const fit = fitOn(step, simulate(length, mean, noise));
  const forecast = fromJSON(JSON.stringify(fit)).forecast(8);
  for (const { time, prediction } of forecast.data)
    expect(Math.abs(prediction - mean(time))).toBeLessThan(0.1 * mean(time) + 0.5);
  expect(codesOf(fit, forecast)).toEqual(codes);
});

test('growth that begins late is covered, and named', () => {
  const mean = (t) => 20 + (t > 80 ? 1.4 ** (t - 80) : 0);
  const fit = fitOn('day', simulate(104, mean));
  const { lower, upper } = fit.forecast(5).data[4];
  expect([lower < mean(108), upper > mean(108), lower > mean(103)]).toEqual([true, true, true]);
  expect(codesOf(fit)).toContain('NEW_GROWTH');
  expect(String(fit.summary())).toContain('rising');
});

test('a stop grows surer with each zero, and the paths agree', () => {
  const chances = [1, 2, 3].map((zeros) => {
    const fit = fitOn(
      'week',
      simulate(120, (t) => (t < 120 - zeros ? 500 : 0), 0.05),
    );
    const [one] = fit.forecast(1).distributions;
    const draws = fit.forecastPaths(1, { seed: 1, nsim: 4000 }).paths.y.getColumn(0);
    expect(draws.filter((value) => value === 0).length / 4000).toBeCloseTo(one.cdf(0), 1);
    expect([one.quantile(0.025), one.quantile(0.975) > 450]).toEqual([0, true]);
    return one.cdf(0);
  });
  expect(chances).toEqual(chances.toSorted());
  expect([chances[0] < 0.5, chances[2] > 0.8]).toEqual([true, true]);
});

test('a running total is the sum of its increments', () => {
  let total = 1000;
  const y = simulate(200, () => 9).map((rise) => (total += rise));
  const fit = fitOn('day', y);
  const { prediction, lower, upper } = fit.forecast(25).data[24];
  // The sum of 25 counts has the mean 225 and the deviation 15, and a little more for the unknown rate.
  expect([lower < total + 225 - 15, upper > total + 225 + 15, prediction > lower]).toEqual([
    true,
    true,
    true,
  ]);
  expect(upper - lower).toBeGreaterThan(55);
  expect(upper - lower).toBeLessThan(120);
  const path = fit.forecastPaths(25, { seed: 1 }).paths.y.getRow(0);
  expect([total, ...path]).toEqual([total, ...path].sort((a, b) => a - b));
});

test('growth by a factor is no running total, even if it once stood still', () => {
  const y = simulate(25, (t) => 10 * 1.3 ** t, 0.03).map(Math.round);
  const fit = fitOn('day', y.with(0, y[1]));
  expect(codesOf(fit)).not.toContain('RUNNING_TOTAL');
  expect(fit.forecast(1).data[0].prediction / 1.3 ** 25).toBeCloseTo(10, -0.5);
});

test('bounds are found, can be given, and can be lifted', () => {
  const rising = simulate(40, (t) => 20 + 2 * t, 0.01);
  const top = (y, options) => fitOn('month', y, options).forecast(12).data[11].upper;
  expect([top(rising, { upper: 105 }), top(rising, { name: 'share' })]).toEqual([105, 100]);
  expect(top(rising, { name: 'share', upper: Infinity })).toBeGreaterThan(115);
  expect(top(simulate(80, () => 46).map((seats) => Math.min(seats, 50)))).toBe(50);
  expect(fitOn('month', rising.toReversed(), { lower: 15 }).forecast(12).data[11].lower).toBe(15);
  expectError(() => autoModel(rising, { upper: 50 }), 'INVALID_DATA', 'beyond its upper bound');
  expectError(() => autoModel(rising, { lower: 5, upper: 1 }), 'INVALID_ARGUMENT', 'less than');
});

test.each([-1, -999])('one %d among counts is left out', (value) => {
  const fit = fitOn('day', simulate(200, () => 1).with(60, value));
  expect(fit.forecast(1).data[0]).toMatchObject({ lower: 0, upper: 3 });
  expect(codesOf(fit)).toEqual(['NEGATIVE_VALUES']);
});

test("one day's interval does not depend on another's being a holiday", () => {
  const y = simulate(120, () => 100, 0.03);
  const [a, b] = ['2024-04-30', '2025-01-01'].map(
    (date) => fitOn('day', y, { holidays: [date] }).forecast(7).data[6],
  );
  expect(a).toEqual(b);
});

test('numbers that could be years keep the period that the data show', () => {
  const y = simulate(200, (t) => 20 + 8 * Math.sin((2 * Math.PI * t) / 17), 0.03);
  expect(autoModel(y, { start: 1900, step: 0.25 }).summary().seasons[0].period).toBe(17);
});

test('the gain over the naive forecast has an interval that holds the true gain', () => {
  // For independent noise, repeating a value has √2 times the error of the mean.
  const gains = repeat(
    12,
    (k) =>
      autoModel(
        simulate(100 + k, () => 100, 0.05),
        { periods: [] },
      ).backtest({ horizons: 1 }).gains[0],
  );
  expect(
    gains.filter(({ lower, upper }) => lower < 1 - Math.SQRT1_2 && upper > 1 - Math.SQRT1_2).length,
  ).toBeGreaterThan(9);
});
