import { expectClose, expectError } from '#test/expect';
import { fitFMM, fitMultichannelFMM, fromJSON } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circularGap, TWO_PI, valueAt } from './oracle';
import { simulate } from './simulate';

const one = { M: 2, A: [3], alpha: [1.5], beta: [2.3], omega: [0.3] };
const two = { M: 1, A: [3, 2], alpha: [1.5, 4], beta: [2.3, 2.3], omega: [0.15, 0.15] };
const squares = (a, b) => a.reduce((sum, v, i) => sum + (Number.isNaN(v) ? 0 : (v - b[i]) ** 2), 0);
const between = (low, high) => fc.nat(1000).map((k) => low + ((high - low) * k) / 1000);
const isOn = (angle, [from, to]) =>
  Math.abs(circularGap(angle, (from + to) / 2)) <= (to - from) / 2 + 1e-9;

test('with any mix of features, the fit obeys its bounds, beats the truth, and reopens', () => {
  const flag = fc.boolean();
  const mixes = fc.record({
    seed: fc.nat(1e6),
    waves: fc.constantFrom(1, 2),
    channels: fc.constantFrom(1, 2),
    period: between(21, 27),
    alpha: between(0, TWO_PI),
    beta: between(0, TWO_PI),
    omega: between(0.1, 0.4),
    bounded: fc.constantFrom('no', 'all', 'each', 'fixed'),
    ...{ ranged: flag, trend: flag, covariate: flag, shared: flag, uneven: flag, extra: flag },
  });
  const holds = (mix) => {
    const { seed, waves, period, uneven, bounded } = mix;
    const each = (first, second = first) => [first, second].slice(0, waves);
    const [alpha, beta, omega] = [
      each(mix.alpha, mix.alpha + 2.5),
      each(mix.beta),
      each(mix.omega),
    ];
    const truth = { M: 1, A: each(2, 3), alpha, beta, omega };
    const terms = { slope: mix.trend ? 0.3 : 0, effect: mix.covariate ? -2 : 0 };
    const design = { truth, period, uneven, n: 96, sigma: 0.2, ...terms };
    const { y, clean, timePoints, light } = simulate(seed, design);
    y[seed % 96] = NaN;
    const shape = { beta: [mix.beta - 0.3, mix.beta + 0.1], omega: [0.08, mix.omega + 0.01] };
    const bounds = {
      all: shape,
      each: alpha.map((angle) => ({ ...shape, alpha: [angle - 0.5, angle + 0.2] })),
      fixed: { beta: mix.beta, omega: mix.omega },
    }[bounded];
    const options = {
      timePoints,
      period: mix.ranged ? [20, 28] : period,
      nback: waves,
      trend: mix.trend,
      covariates: mix.covariate ? { light } : undefined,
      betaOmegaRestrictions: mix.shared ? each(1) : undefined,
      bounds,
    };
    const whole =
      mix.channels === 1
        ? fitFMM(y, { ...options, errors: mix.extra ? 'correlated' : undefined })
        : fitMultichannelFMM([y, y.map((v) => 5 * v + 1)], {
            ...options,
            weights: mix.extra ? [1, 2] : undefined,
          });
    const first = (fit) => fit.channels?.[0] ?? fit;
    const fit = first(whole);
    expect(fit.SSE).toBeLessThanOrEqual(squares(y, clean));
    const centred = (values, i) =>
      values[i] - values.reduce((sum, v, k) => sum + (Number.isNaN(y[k]) ? 0 : v), 0) / 95;
    const { trend = 0, light: effect = 0 } = fit.coefficients;
    const expected = timePoints.map(
      (t, i) =>
        valueAt(fit, (TWO_PI * t) / fit.period) +
        trend * centred(timePoints, i) +
        effect * centred(light, i),
    );
    expectClose([...fit.predict(timePoints, { covariates: { light } })], expected, {
      absolute: 1e-8,
    });
    for (const j of bounded === 'no' ? [] : truth.A.keys()) {
      expect(isOn(fit.beta[j], shape.beta) && fit.omega[j] <= shape.omega[1]).toBe(true);
      if (bounded === 'each') expect(isOn(fit.alpha[j], bounds[j].alpha)).toBe(true);
    }
    if (mix.shared) expect(new Set([...fit.beta, ...fit.omega]).size).toBe(2);
    const intervals = fit.confidenceIntervals();
    expect(intervals.beta[0].fixed).toBe(bounded === 'fixed' ? true : undefined);
    const reopened = first(fromJSON(JSON.stringify(whole)));
    expect([reopened.confidenceIntervals(), reopened.band()]).toEqual([intervals, fit.band()]);
    expect(fit.warnings).toEqual([]);
  };
  fc.assert(fc.property(mixes, holds), { numRuns: 150, seed: 1, endOnFailure: true });
}, 120_000);

test('a cosine is the least-squares one, with the textbook standard error', () => {
  const { y, timePoints } = simulate(1, { truth: one, sigma: 1, n: 48 });
  const fit = fitFMM(y, { period: 24, omegaMin: 1 });
  const [c, s] = [Math.cos, Math.sin].map(
    (wave) => y.reduce((sum, v, i) => sum + v * wave((TWO_PI * timePoints[i]) / 24), 0) / 24,
  );
  expectClose(
    [fit.A[0], circularGap(fit.peaks().tpeakU[0], (24 * Math.atan2(s, c)) / TWO_PI, 24)],
    [Math.hypot(c, s), 0],
    { absolute: 1e-8 },
  );
  expect(fit.standardErrors().A[0]).toBeCloseTo(Math.sqrt(fit.SSE / 45 / 24), 8);
  expect(fit.confidenceIntervals().omega[0]).toMatchObject({ fixed: true, lower: 1, upper: 1 });
});

test('a covariate that hides the rhythm does not shrink it', () => {
  const { y, clean } = simulate(1, { truth: one, sigma: 0.02 });
  const random = new Random(2);
  const mask = clean.map((value) => value + 0.3 * random.normal());
  const fit = fitFMM(
    y.map((value, i) => value - mask[i]),
    { period: 24, covariates: { mask } },
  );
  expectClose([fit.A[0], fit.coefficients.mask], [3, -1], { absolute: 0.05 });
});

test('a period is found for spikes, at late times, and with the number of waves', () => {
  const spikes = simulate(1, {
    truth: { ...one, omega: [0.04] },
    sigma: 0.3,
    period: 22.5,
    n: 400,
  });
  expect(fitFMM(spikes.y, { period: [10, 40] }).period).toBeCloseTo(22.5, 1);
  const { y, timePoints } = simulate(1, { truth: two, sigma: 0.3, period: 25.2 });
  const fit = fitFMM(y, { period: [20, 28], nback: 'auto', maxWaves: 3 });
  expect([fit.A.length, fit.period]).toEqual([2, expect.closeTo(25.2, 1)]);
  const late = fitFMM(y, {
    timePoints: timePoints.map((t) => t + 5e5),
    period: [20, 28],
    nback: 2,
  });
  expect(late.standardErrors().period).toBeCloseTo(fit.standardErrors().period, 4);
  expect(late.warnings).toEqual([expect.stringContaining('from the start of the record')]);
});

test("with period: 'record', peaks lie on the record's own axis", () => {
  const timePoints = Array.from({ length: 100 }, (_, i) => 670 + i / 2);
  const truth = { ...one, alpha: [1], beta: [Math.PI] };
  const y = timePoints.map((_, i) => valueAt(truth, (TWO_PI * i) / 100));
  const fit = fitFMM(y, { timePoints, period: 'record' });
  const peak = 670 + (50 * (1 + Math.PI)) / TWO_PI;
  expectClose([fit.period, fit.peaks().tpeakU[0], fit.predict([peak])[0]], [50, peak, 5], {
    absolute: 1e-5,
  });
});

test('a heavy weight makes the shared wave follow its channel', () => {
  const [a, b] = [1.5, 1.8].map(
    (alpha) => simulate(1, { truth: { ...one, alpha: [alpha] }, sigma: 0.1 }).y,
  );
  const fit = fitMultichannelFMM({ a, b }, { period: 24, weights: { b: 1e6, a: 1 } });
  expect(fit.alpha[0]).toBeCloseTo(fitFMM(b, { period: 24 }).alpha[0], 3);
});

describe('warnings', () => {
  const { y } = simulate(1, { truth: one, sigma: 0.5, period: 22.5, n: 360 });
  const spikes = simulate(1, {
    truth: { ...one, omega: [0.05] },
    sigma: 0.2,
    period: 60,
    n: 360,
  }).y;
  const day = simulate(1, { truth: { ...one, omega: [1] }, sigma: 2, period: 288, n: 288 }).y;
  const bout = day.map((value, i) => value + (i === 100 || i === 101 ? 90 : 0));

  test.for([
    ['a wrong period', y, { period: 24 }, 'repeat about every 22.5'],
    ['several cycles', y, {}, 'about 16, of 22.5 observations'],
    ['several spikes', spikes, {}, 'about 6, of 60.0 observations'],
    ['one bout', bout, { period: 288 }, 'set option omegaMin to 0.2'],
    ['a range that misses the period', y, { period: [22.8, 28] }, 'set option period to [16,29.6]'],
    ['an alias', y.filter((_, i) => i % 15 === 0), { period: [1.2, 4] }, 'fits about as well'],
  ])('name %s', ([, data, options, words]) => {
    expect(fitFMM(data, options).notices.join()).toContain(words);
  });

  test('are rare for noise, beyond saying that it is, and for a weak rhythm at its own period', () => {
    const warned = Array.from({ length: 300 }, (_, seed) => {
      const design = { truth: { ...one, A: [seed % 2] }, sigma: 1, rho: seed % 3 ? 0 : 0.5, n: 96 };
      return fitFMM(simulate(seed, design).y, { period: 24 }).notices.filter(
        ({ code }) => code !== 'NO_RHYTHM',
      );
    });
    expect(warned.flat().length).toBeLessThan(6);
  });
});

describe('is refused', () => {
  const { y, light } = simulate(1, { truth: one, sigma: 0.5, n: 48 });
  test.for([
    [{ period: [28, 20] }, 'INVALID_ARGUMENT', 'period[1]'],
    [{ period: [20, 28], nPeriods: 2 }, 'INVALID_ARGUMENT', 'cannot be a range'],
    [{ period: [60, 80] }, 'TOO_FEW_OBSERVATIONS', 'cannot show a period'],
    [{ trend: true, nPeriods: 2 }, 'INVALID_ARGUMENT', 'hides a trend'],
    [{ covariates: { light: light.slice(1) } }, 'INVALID_DATA', 'each of the 48 times'],
    [{ covariates: { light, again: light } }, 'INVALID_DATA', '"again" is constant, or follows'],
    [{ covariates: { y } }, 'INVALID_DATA', 'follows exactly'],
    [{ omegaMin: 1, nback: 2 }, 'INVALID_ARGUMENT', 'add up to one'],
    [{ bounds: [{}, {}] }, 'INVALID_ARGUMENT', 'nback is 1'],
    [{ bounds: { alpha: [6, 18] } }, 'INVALID_ARGUMENT', 'radians'],
    [{ bounds: { omgea: 0.1 } }, 'UNKNOWN_OPTION', '"omega"'],
    [
      { nback: 2, bounds: [{ beta: 1 }, {}], betaRestrictions: [1, 1] },
      'INVALID_ARGUMENT',
      'share beta',
    ],
  ])('case %#', ([options, code, words]) => {
    expectError(() => fitFMM(y, options), code, words);
  });

  test('a prediction without its covariates', () => {
    expectError(
      () => fitFMM(y, { period: 24, covariates: { light } }).predict([50]),
      'INVALID_DATA',
      '"light"',
    );
  });
});
