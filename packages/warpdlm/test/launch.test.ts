import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { fromJSON, jointWarpDLM, warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

const random = new Random(1);
const counts = (length, rate) => Array.from({ length }, (_, t) => drawPoisson(random, rate(t)));
const QUICK = { nsave: 400, nburn: 400, seed: 1 };
const y = counts(220, (t) => (t < 120 ? 0 : 20));
const isLaunch = ({ notices }) => notices.some(({ code }) => code === 'LATE_LAUNCH');

test.each(['level', 'trend'])(
  'a late launch is forecast as the counts after it would be alone: %s',
  (type) => {
    const fit = warpDLM(y, { ...QUICK, type });
    const { data, distributions, warnings } = fit.forecast(1);
    expect(isLaunch(fit)).toBe(true);
    expect(warnings).toEqual([]);
    expect(distributions[0].probability(0)).toBeLessThan(0.002);
    const [alone] = warpDLM(y.slice(120), { ...QUICK, type }).forecast(1).data;
    for (const key of ['lower', 'prediction', 'upper'])
      expect(Math.abs(data[0][key] - alone[key])).toBeLessThanOrEqual(1);
  },
);

test('the zeros stay in the data, and are fitted as zeros', () => {
  const fit = fromJSON(JSON.stringify(warpDLM(y, QUICK))).update([19]);
  expect(Array.from(fit.y)).toEqual([...y, 19]);
  expect(fit.fitted()[119]).toMatchObject({ observation: 0, prediction: 0, upper: 0 });
  expect(fit.smoothedLevel()[119].upper).toBe(0);
  expect(fit.smoothedLevel()[120].lower).toBeGreaterThan(15);
  expect(fit.postPred.getColumn(119).every((count) => count === 0)).toBe(true);
  expect(fit.components().time[0]).toBe(120);
});

test('a backtest finds the launch from the counts that it has seen', () => {
  const fit = warpDLM(y, QUICK);
  expect(isLaunch(fit.backtest({ start: 200, seed: 1 }))).toBe(true);
  expect(isLaunch(fit.backtest({ start: 110, every: 50, seed: 1 }))).toBe(false);
});

test('each of several series has its own launch', () => {
  const fit = jointWarpDLM(
    { old: counts(220, () => 8), y },
    { ...QUICK, nsave: 200, postPred: true },
  );
  expect(fit.forecast(1).distributions[1].probability(0)).toBeLessThan(0.002);
  expect(
    fit
      .series('y')
      .postPred.getColumn(5)
      .every((count) => count === 0),
  ).toBe(true);
  expect(
    fit
      .series('old')
      .postPred.getColumn(5)
      .some((count) => count > 0),
  ).toBe(true);
});

test.each([
  ['they are kept', y, { leadingZeros: 'keep' }],
  ['counts are rare', [...counts(25, () => 0), ...counts(200, () => 0.15)], {}],
  ['they come back each night', counts(120, (t) => (t % 24 < 11 ? 0 : 20)), {}],
  ['an outbreak has ended', counts(150, (t) => (t >= 100 && t < 115 ? 20 : 0)), {}],
  ['no whole season has passed', counts(50, (t) => (t < 30 ? 0 : 20)), { season: { period: 52 } }],
  ['a covariate foretells them', y, { covariates: { open: y.map((_, t) => t >= 120) } }],
])('first zeros are no launch where %s', (_, series, options) => {
  expect(isLaunch(warpDLM(series, { nsave: 10, nburn: 10, seed: 1, ...options }))).toBe(false);
});
