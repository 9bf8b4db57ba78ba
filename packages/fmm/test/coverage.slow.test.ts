import { fitFMM, fitMultichannelFMM } from '@undula/fmm';
import { expect, test } from 'vitest';
import { coverage, simulate } from './simulate';

const truth = { M: 2, A: [3], alpha: [1.5], beta: [2.3], omega: [0.3] };
const cosine = { M: 2, A: [3], alpha: [0], beta: [2.3], omega: [1] };
const withTerms = { truth, sigma: 0.6, slope: 0.05, effect: 0.8 };
const fitting =
  (options) =>
  ({ y, timePoints, light }) =>
    fitFMM(y, { timePoints, period: 24, ...options, covariates: options.trend && { light } });
const correlated = { errors: 'correlated' };
const weighted = ({ y, timePoints }, seed) => {
  const other = simulate(-seed, { truth: { ...truth, beta: [5] }, sigma: 1.2 }).y;
  return fitMultichannelFMM([y, other], { timePoints, period: 24, weights: [1, 3] }).channels[0];
};

test.for([
  ['a period', { truth, sigma: 0.6, period: 22.5, n: 72 }, fitting({ period: [20, 28] })],
  ['a trend and a covariate', withTerms, fitting({ trend: true })],
  ['a cosine', { truth: cosine, sigma: 1 }, fitting({ omegaMin: 1 })],
  ['a fixed β', { truth, sigma: 0.6 }, fitting({ bounds: { beta: 2.3, omega: [0.1, 0.6] } })],
  ['given weights', { truth, sigma: 0.6 }, weighted],
  ['correlated errors', { truth, sigma: 0.6, rho: 0.7 }, fitting(correlated)],
  [
    'long memory under white noise',
    { truth, sigma: 0.5, rho: 0.9, white: 0.4, n: 336 },
    fitting(correlated),
  ],
  [
    'correlated errors over two cycles',
    { truth, sigma: 0.6, rho: 0.7, n: 48 },
    fitting(correlated),
  ],
  ['independent errors taken as correlated', { truth, sigma: 0.6 }, fitting(correlated)],
  [
    'all together, at uneven times',
    { ...withTerms, period: 25, rho: 0.6, uneven: true },
    fitting({ ...correlated, period: [20, 28], trend: true, bounds: { omega: [0.05, 1] } }),
  ],
])('the intervals cover 92 to 98 in 100 with %s', { timeout: 120_000 }, ([, design, fitOf]) => {
  const shares = coverage(design, fitOf, 600);
  expect(Object.entries(shares).filter(([, share]) => share < 0.92 || share > 0.98)).toEqual([]);
});

test('they do so where the errors remember most of a cycle', { timeout: 120_000 }, () => {
  // M is near the limit here, so it takes more runs to tell.
  const shares = coverage({ truth, sigma: 0.6, rho: 0.95 }, fitting(correlated), 2000);
  expect(Object.entries(shares).filter(([, share]) => share < 0.92 || share > 0.98)).toEqual([]);
});
