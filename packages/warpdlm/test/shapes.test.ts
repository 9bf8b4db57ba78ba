import { Random } from '@undula/linalg-core';
import { Poisson } from '@undula/linalg-core/internal/distributions';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { fromJSON, warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

const QUICK = { nsave: 1500, nburn: 500, seed: 1 };
const near = (actual, expected, within) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(within);

function counts(length, rate) {
  const random = new Random(3);
  return Array.from({ length }, (_, t) => drawPoisson(random, rate(t)));
}

function expectPoisson({ lower, upper }, rate) {
  const truth = new Poisson(rate);
  near(lower, truth.quantile(0.025), 0.6 * Math.sqrt(rate));
  near(upper, truth.quantile(0.975), 0.6 * Math.sqrt(rate));
}

test.each([500, 5000, 5e6])('after one count of %d, the tail ends near it', (huge) => {
  const fit = warpDLM(counts(90, () => 20).with(60, huge), QUICK);
  const { data, distributions } = fit.forecast(1);
  // `np` gives a lone count a chance of about 1/(n + 1).
  expect(data[0].prediction).toBeLessThan(25 + (1.5 * huge) / 91);
  expect(distributions[0].exceedance(1.2 * huge)).toBeLessThan(1e-4);
  expect(fit.warnings.join()).toContain(`${huge} is over ten times`);
});

test('a flat spline that ends in no lone count bends at twice the largest', () => {
  const { g, gInverse } = warpDLM(counts(90, () => 20).with(60, 200), { nsave: 1, nburn: 0 });
  near(g(400) - g(300), g(300) - g(200), 1e-12);
  expect(gInverse(g(400) + 1)).toBeLessThan(420);
});

test.each([[[6]], [[5, 6]]])(
  'closed days %j are 0, the others are not, and the chain mixes',
  (closed) => {
    const y = counts(280, (t) => (closed.includes(t % 7) ? 0 : 40));
    const fit = warpDLM(y, { ...QUICK, season: { period: 7, order: 3 } });
    const { data } = fit.forecast(7);
    expectPoisson(data[0], 40);
    expect(data[6].prediction).toBeLessThan(0.5);
    expect(fit.warnings).toEqual([]);
  },
);

test('a covariate that closes the shop, and one that trebles its sales', () => {
  const [shut, sale] = [(t) => t % 9 === 1, (t) => t % 5 === 2];
  const table = (from, length) => ({
    shut: Array.from({ length }, (_, t) => Number(shut(from + t))),
    sale: Array.from({ length }, (_, t) => Number(sale(from + t))),
  });
  const y = counts(540, (t) => (shut(t) ? 0 : sale(t) ? 90 : 30));
  const fit = warpDLM(y, { ...QUICK, covariates: table(0, 540), futureCovariates: table(540, 3) });
  const [plain, closed, busy] = fit.forecast(3).data;
  expectPoisson(plain, 30);
  expect(closed.upper).toBe(0);
  expectPoisson(busy, 90);
  expect(fit.warnings).toEqual([]);
});

test('`empirical` keeps heaps, and `np` suggests it', () => {
  const y = counts(300, () => 2).map((count) => 10 * count);
  const fit = fromJSON(JSON.stringify(warpDLM(y, { ...QUICK, transformation: 'empirical' })));
  const [{ probability }] = fit.forecast(1).distributions;
  for (const heap of [0, 1, 2, 3])
    near(probability(10 * heap), Math.exp(new Poisson(2).logDensity(heap)), 0.06);
  expect(probability(15)).toBeGreaterThan(0);
  expect(probability(15)).toBeLessThan(0.002);
  expect(warpDLM(y, QUICK).notices.join()).toContain('set option transformation to "empirical"');
});

test('a forecast whose interval is absurd says so', () => {
  const fit = warpDLM([1, 0, 30, 2, 400, 0, 9, 70, 3], {
    ...QUICK,
    transformation: 'log',
    type: 'trend',
  });
  expect(fit.forecast(10).warnings.join()).toMatch(/Do not rely/);
  expect(
    warpDLM(
      counts(50, () => 5),
      QUICK,
    ).forecast(10).warnings,
  ).toEqual([]);
});
