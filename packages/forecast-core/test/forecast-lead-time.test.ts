import { autoModel } from '@undula/forecast';
import { forecastLeadTime } from '@undula/forecast-core';
import { kdglm } from '@undula/kdglm';
import { expect, test } from 'vitest';

const poissonCdf = (count: number, mean: number) => {
  let [term, total] = [Math.exp(-mean), 0];
  for (let k = 0; k <= count; term *= mean / ++k) total += term;
  return total;
};
const counts = (length: number) => Array.from({ length }, (_, t) => [1, 4, 0, 2, 3][t % 5]);
const DAY = 86_400_000;
const axisOf = (first: string, step = DAY) => ({ first, step, unit: 'millisecond' as const });
// So many values leave no doubt that the rate is 2, so the steps to come are independent.
const fit = kdglm('y ~ pol(1, D = 1)', { family: 'poisson', data: { y: counts(1000) } });

test("the total, its stock and the chances are those of Poisson's distribution", () => {
  const options = { serviceLevel: 0.9, threshold: 4 };
  const result = forecastLeadTime(fit, 3, options);
  const [row] = result.data;
  expect(row).toMatchObject({ time: 1000, through: 1002, steps: 3, complete: true, stock: 9 });
  expect([poissonCdf(8, 6) < 0.9, poissonCdf(9, 6) > 0.9]).toEqual([true, true]);
  expect(row.prediction).toBeCloseTo(6, 1);
  expect(Math.abs(Number(row.totalAbove) - (1 - poissonCdf(4, 6)))).toBeLessThan(0.025);
  expect(Math.abs(Number(row.anyStepAbove) - (1 - poissonCdf(4, 2) ** 3))).toBeLessThan(0.02);
  expect(Math.abs(result.distributions[0].cdf(6) - poissonCdf(6, 6))).toBeLessThan(0.025);
  expect(String(result)).toContain('A stock of 9 meets it with a probability of 90%.');
  expect(forecastLeadTime(fit, 3, options).data).toEqual(result.data);
});

test('weeks begin on Monday, and those that are incomplete say so', () => {
  // Day 1000 is Friday 27 September 2024.
  const axis = axisOf('2022-01-01');
  const { data, notices } = forecastLeadTime(fit, 'week', { axis, steps: 12 });
  expect(data.map(({ time, steps, complete }) => [time, steps, complete])).toEqual([
    ['2024-09-27', 3, false],
    ['2024-09-30', 7, true],
    ['2024-10-07', 2, false],
  ]);
  expect(data.map(({ prediction }) => Math.round(prediction))).toEqual([6, 14, 4]);
  expect(notices.filter(({ code }) => code === 'PARTIAL_PERIOD')).toHaveLength(2);
  expect(forecastLeadTime(fit, 'month', { axis }).data.map(({ steps }) => steps)).toEqual([4, 31]);
});

test.each([
  ['weekdays', { step: 'weekday', start: '2024-01-01' }, 40, 'week', [5]],
  ['a leap February', { step: 'day', start: '2024-01-01' }, 31, 'month', [29]],
  ['weeks in months', { step: 'week', start: '2024-01-01' }, 13, 'month', [5]],
  ['months', { step: 'month', start: '2022-01-01' }, 20, 'month', [1]],
] as const)("a fit's own calendar gives the periods: %s", (_, calendar, length, unit, steps) => {
  const { data } = forecastLeadTime(autoModel(counts(length), calendar), unit, { nsim: 10 });
  expect(data.map((row) => row.steps)).toEqual(steps);
  expect(data[0].complete).toBe(true);
});

test('a week in which the clocks go forward has 167 hours', () => {
  const short = kdglm('y ~ 1', { family: 'poisson', data: { y: counts(24) } });
  const axis = { ...axisOf('2024-03-24T00:00:00+01:00', DAY / 24), timeZone: 'Europe/Berlin' };
  expect(forecastLeadTime(short, 'week', { axis, nsim: 10 }).data).toMatchObject([{ steps: 167 }]);
});

test('what has no answer is refused, and too few paths are warned of', () => {
  expect(() => forecastLeadTime(fit, 'week')).toThrow(/needs dates/);
  const axis = { first: '2000-01-01', step: 1, unit: 'month' as const };
  expect(() => forecastLeadTime(fit, 'week', { axis })).toThrow(/longer than a week/);
  expect(() => forecastLeadTime(fit, 0)).toThrow(/leadTime/);
  expect(() => forecastLeadTime(fit, 5, { steps: 3 })).toThrow(/only 3/);
  expect(() => forecastLeadTime(fit, 2, { serviceLevel: 95 })).toThrow(/serviceLevel/);
  const { notices } = forecastLeadTime(fit, 1, { serviceLevel: 0.999, nsim: 500 });
  expect(notices.at(-1)).toMatchObject({ code: 'FEW_PATHS', remedy: { value: 10_000 } });
});
