import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { jointWarpDLM, warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

const random = new Random(1);
const counts = (rate) =>
  Array.from({ length: 120 }, (_, t) => drawPoisson(random, Math.max(0, rate(t))));
const discontinued = counts((t) => 30 - 0.6 * t);
const launched = counts((t) => t - 40).map((count) => Math.min(count, 20));
const OPTIONS = { type: 'trend', postPred: false, seed: 1 };
const poorMixing = ({ warnings }) => warnings.filter((warning) => /mixed poorly/.test(warning));

test.each([
  ['below 0', discontinued, {}],
  ['below 0 and above the bound', launched, { yMax: 20, leadingZeros: 'keep' }],
])('the variances mix where a trend runs off %s', (_, y, options) => {
  expect(poorMixing(warpDLM(y, { ...OPTIONS, ...options }))).toEqual([]);
});

test('and where one of two series does', () => {
  const fit = jointWarpDLM({ discontinued, steady: counts(() => 12) }, OPTIONS);
  expect(poorMixing(fit)).toEqual([]);
});

test('zeros far past the end leave the variances as missing counts would', () => {
  // Under this prior the level cannot come back from 18 below 0, so those zeros say nothing.
  const prior = { W: { df: 50, variance: 0.05 }, slope: { df: 20, variance: 1e-5 } };
  const options = { ...OPTIONS, transformation: 'identity', a0: 30, R0: 100, prior };
  const forgotten = discontinued.map((count, t) => (t < 80 ? count : null));
  const [all, early] = [discontinued, forgotten].map((y) => warpDLM(y, options).wPost);
  for (const [i, variance] of all.mean('column').entries())
    expect(variance / early.mean('column')[i]).toBeCloseTo(1, 1);
});

const QUICK = { nsave: 1000, nburn: 1000, postPred: false, seed: 1 };
const steady = counts(() => 20);

test.each([
  [0, { leadingZeros: 'keep' }],
  [60, { yMax: 60 }],
])('a forecast says that an old spell of %d keeps that count too likely', (end, options) => {
  const spell = new Array(200).fill(end);
  const warningsOf = (y) => warpDLM(y, { ...QUICK, ...options }).forecast(1).warnings;
  expect(warningsOf([...spell, ...steady])).toEqual([
    expect.stringContaining(`None of the last 120 counts is ${end}`),
  ]);
  expect(warningsOf([...spell.map(() => null), ...steady])).toEqual([]);
  expect(warningsOf([...steady, ...spell])).toEqual([]);
});

test('but not of spells that come back', () => {
  const y = counts((t) => (t % 24 < 11 ? 0 : 20));
  for (const season of [undefined, { period: 24, order: 6 }])
    expect(warpDLM(y, { ...QUICK, season }).forecast(1).warnings).toEqual([]);
});

test('a forecast says when its mean comes from a far tail', () => {
  const y = [...steady, ...steady.map(() => 0)];
  const fit = warpDLM(y, { ...QUICK, type: 'trend', transformation: 'log' });
  const { data, warnings } = fit.forecast(40);
  const first = data.findIndex(({ prediction, upper }) => prediction > Math.max(upper, ...y));
  expect(warnings[0]).toContain(`From step ${first + 1} the mean comes from a far tail`);
});

test('the quantiles of a far tail are where the distribution function reaches their level', () => {
  const y = [...steady, ...steady.map(() => 0)];
  const fit = warpDLM(y, { ...QUICK, type: 'trend', transformation: 'log' });
  const counts = [];
  for (const distribution of fit.forecast(90).distributions.filter((_, h) => h % 6 === 0))
    for (const p of [0.025, 0.5, 0.9, 0.95, 0.975, 0.995]) {
      const count = distribution.quantile(p);
      const slack = count > 1e9 ? 1e-7 * count : 0;
      expect(distribution.cdf(count + slack)).toBeGreaterThanOrEqual(p);
      expect(distribution.cdf(count - slack - 1)).toBeLessThan(p);
      counts.push(count);
    }
  expect(counts.some((count) => count > 1e3 && count < 1e9)).toBe(true);
  expect(Math.max(...counts)).toBeGreaterThan(1e12);
});

test('a season is no percentage of a level that has gone', () => {
  const weekly = counts((t) => (t % 7 < 5 ? 25 : 12));
  const percentOf = (y) =>
    warpDLM(y, { ...QUICK, season: { period: 7 } }).components().seasons[0].cycle[2].percent;
  expect(percentOf(weekly).estimate).toBeGreaterThan(0);
  expect(percentOf([...weekly, ...weekly.map(() => 0)])).toBeNull();
});
