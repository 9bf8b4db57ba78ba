import { autoModel } from '@undula/forecast';
import { compareForecasts } from '@undula/forecast-core';
import { kdglm } from '@undula/kdglm';
import { expect, test } from 'vitest';

// 300 are sold at a price of 3, and 450 at a price of 2.
const price = Array.from({ length: 60 }, (_, t) => (t % 5 === 0 ? 2 : 3));
const sold = price.map((p, t) => Math.round(900 / p + 5 * Math.sin(t * t)));
const fit = autoModel(sold, { covariates: { price }, periods: [] });
const at = (...prices: number[]) => ({ covariates: { price: prices } });

test.each([
  ['automatic', fit, 'covariates'],
  ['kdglm', kdglm('sold ~ price', { family: 'poisson', data: { sold, price } }), 'newData'],
])('the totals of an %s fit differ by what the price does', (_, model, option) => {
  const futures = { usual: { [option]: { price: [3, 3] } }, sale: { [option]: { price: [2, 2] } } };
  const comparison = compareForecasts(model, 2, futures, { seed: 1 });
  const [usual, sale] = comparison.scenarios;
  expect([usual.difference, usual.percent]).toEqual([0, 0]);
  expect(Math.abs(usual.total - 600)).toBeLessThan(15);
  expect(Math.abs(sale.difference - 300)).toBeLessThan(25);
  expect(Math.abs(Number(sale.percent) - 50)).toBeLessThan(5);
  expect(sale.lower < 900 && sale.upper > 900 && sale.lower > usual.upper).toBe(true);
  expect(String(comparison)).toMatch(/scenario +total +lower +upper +difference +percent\nusual/);
});

test('like scenarios have like intervals without a seed, and a map keeps its order', () => {
  const futures = new Map([
    ['2', at(3)],
    ['1', at(3)],
  ]);
  const [a, b] = compareForecasts(fit, 1, futures).scenarios;
  expect([a.name, a.lower, a.upper]).toEqual(['2', b.lower, b.upper]);
});

test('notices and errors name their scenario', () => {
  const { notices } = compareForecasts(fit, 1, { usual: at(3), dear: at(30) });
  expect(notices.filter(({ code }) => code === 'NEW_COVARIATE_VALUE')).toMatchObject([
    { message: expect.stringMatching(/^Scenario "dear": /) },
  ]);
  expect(() => compareForecasts(fit, 2, { usual: at(3, 3), short: at(3) })).toThrow(
    /Scenario "short": .*price/,
  );
  expect(() => compareForecasts(fit, 2, {})).toThrow(/one or more/);
});
