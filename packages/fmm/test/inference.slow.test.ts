import { expectClose } from '#test/expect';
import { fitFMM, fitMultichannelFMM, generateFMM } from '@undula/fmm';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { circularGap, TWO_PI, valueAt } from './oracle';

const NAMES = ['A', 'alpha', 'beta', 'omega'];
const two = { M: 1, A: [3, 2], alpha: [1.5, 4], beta: [2.3, 0.5], omega: [0.15, 0.3] };

test('the standard errors are σ²(JᵀJ)⁻¹, with J by finite differences', () => {
  const { t, y } = generateFMM({ ...two, length: 80, sigmaNoise: 0.3, seed: 1 });
  const fit = fitFMM(y, { nback: 2 });
  const moved = (name, j, step) => ({ ...fit, [name]: fit[name].with(j, fit[name][j] + step) });
  const slopes = (time) =>
    NAMES.flatMap((name) =>
      [0, 1].map(
        (j) => (valueAt(moved(name, j, 1e-6), time) - valueAt(moved(name, j, -1e-6), time)) / 2e-6,
      ),
    );
  const J = new Matrix([...t].map((time) => [1, ...slopes(time)]));
  const errors = fit.standardErrors();
  expectClose(
    [errors.M, ...NAMES.flatMap((name) => errors[name])],
    inverse(J.transpose().mmul(J))
      .mul(fit.SSE / 71)
      .diag()
      .map(Math.sqrt),
    { relative: 1e-6 },
  );
});

/** The share of 1,000 seeded data sets in which each 95% interval holds the truth. */
function coverage(truth, fitOf) {
  const { tpeakU, tpeakL } = fitFMM(generateFMM({ ...truth, period: 24 }).y, {
    nback: truth.A.length,
    nPeriods: 1,
    period: 24,
  }).peaks();
  const covered = {};
  for (let seed = 0; seed < 1000; seed++) {
    const fit = fitOf(generateFMM({ ...truth, length: 100, sigmaNoise: 0.3, seed }).y, seed);
    const intervals = fit.confidenceIntervals();
    const count = (key, { estimate, lower, upper }, value, period = 1e9) => {
      const nearest = estimate + circularGap(value, estimate, period);
      covered[key] = (covered[key] ?? 0) + Number(lower <= nearest && nearest <= upper) / 1000;
    };
    count('M', intervals.M, truth.M);
    for (const [j, alpha] of truth.alpha.entries()) {
      const found = fit.alpha.findIndex((value) => Math.abs(circularGap(value, alpha)) < 1);
      for (const name of NAMES)
        count(
          name + j,
          intervals[name][found],
          truth[name][j],
          name.endsWith('ta') || name === 'alpha' ? TWO_PI : 1e9,
        );
      count(`peak${j}`, intervals.tpeakU[found], tpeakU[j], 24);
      count(`trough${j}`, intervals.tpeakL[found], tpeakL[j], 24);
    }
  }
  return Object.entries(covered).filter(([, share]) => share < 0.92 || share > 0.98);
}

const hours = { nPeriods: 1, period: 24 };
const one = { M: 2, A: [3], alpha: [1.5], beta: [2.3], omega: [0.1] };

test.each([
  ['one wave', one, (y) => fitFMM(y, hours)],
  ['two waves', two, (y) => fitFMM(y, { ...hours, nback: 2 })],
  [
    'a shared shape',
    { ...two, beta: [2.3, 2.3], omega: [0.15, 0.15] },
    (y) => fitFMM(y, { ...hours, nback: 2, betaOmegaRestrictions: [1, 1] }),
  ],
  [
    'two channels',
    one,
    (y, seed) =>
      fitMultichannelFMM(
        [y, generateFMM({ ...one, beta: 5, length: 100, sigmaNoise: 1, seed: -1 - seed }).y],
        hours,
      ).channels[0],
  ],
])('95%% intervals cover 92-98%% with %s', (_, truth, fitOf) => {
  expect(coverage(truth, fitOf)).toEqual([]);
});

test('with no degrees of freedom, the errors are infinite and never NaN', () => {
  const { M, alpha, omega } = fitFMM([1, 3, 2, 0, 0.5]).confidenceIntervals({ level: 0.9 });
  expectClose([M.lower, alpha[0].upper - alpha[0].lower, omega[0].upper], [-Infinity, TWO_PI, 1]);
});

test('the intervals of weak waves are marked and widened, and all cover', () => {
  const covered = { weak: [], others: [] };
  for (let seed = 0; seed < 3000; seed++) {
    const omega = [0.1, 0.3, 1][seed % 3];
    // The wave's root sum of squares runs from 3 to 20 times the noise.
    const A = ((3 + (17 * seed) / 3000) * (1 + omega)) / Math.sqrt(200 * omega);
    const alpha = seed % TWO_PI;
    const wave = { A, alpha, beta: Math.PI, omega };
    const { y } = generateFMM({ ...wave, length: 100, sigmaNoise: 1, seed });
    const [{ lower, upper, weak }] = fitFMM(y).confidenceIntervals().tpeakU;
    const miss = Math.abs(circularGap((lower + upper) / 2, alpha + Math.PI));
    covered[weak ? 'weak' : 'others'].push(miss <= (upper - lower) / 2);
  }
  const [weak, others] = Object.values(covered).map(
    (all) => all.filter(Boolean).length / all.length,
  );
  expect(weak).toBeGreaterThan(0.92);
  expect(weak).toBeLessThan(0.99);
  expect(others).toBeGreaterThan(0.9);
});

test('only a weak wave whose shape is free is marked', () => {
  const { y } = generateFMM({ ...two, A: [3, 0.3], length: 80, sigmaNoise: 0.3, seed: 1 });
  const marks = (fit) => fit.confidenceIntervals().A.map(({ weak }) => weak);
  expect(marks(fitFMM(y, { nback: 2 }))).toEqual([undefined, true]);
  const noise = generateFMM({ ...two, A: 0, sigmaNoise: 1, seed: 1 }).y;
  expect(marks(fitFMM(noise))).toEqual([true]);
  expect(marks(fitFMM(noise, { omegaMin: 1 }))).toEqual([undefined]);
});
