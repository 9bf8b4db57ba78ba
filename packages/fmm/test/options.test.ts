import { expectClose, expectError } from '#test/expect';
import { heartbeat } from '@undula/datasets';
import { angularMean, explainedVariance, fitFMM, generateFMM, r2Stop, seqTimes } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { sum } from '@undula/linalg-core/internal/statistics';
import { describe, expect, test } from 'vitest';
import { circularGap, evenTimes } from './oracle';

const beat = heartbeat.millivolts;
const wave = { M: 2, A: 3, alpha: 1.5, beta: 2.3, omega: 0.2 };
const { y } = generateFMM({ ...wave, length: 48, sigmaNoise: 0.3, seed: 1 });

describe('restrictions', () => {
  const truth = {
    A: [4, 3, 2, 2.5],
    alpha: [0.5, 2, 3.5, 5],
    beta: [1, 4, 1, 4],
    omega: [0.05, 0.05, 0.2, 0.2],
  };
  const signal = generateFMM({ ...truth, sigmaNoise: 0.1, seed: 2 }).y;
  const distinct = (fit) => [new Set(fit.beta).size, new Set(fit.omega).size];

  test.each([
    [{ betaRestrictions: [1, 1, 2, 2] }, [2, 4]],
    [{ omegaRestrictions: ['a', 'b', 'b', 'a'] }, [4, 2]],
    [{ betaRestrictions: [1, 1, 2, 2], omegaRestrictions: [7, 9, 7, 9] }, [2, 2]],
  ])('%o finds the groups, whatever the order of the labels', (options, counts) => {
    const fit = fitFMM(signal, { nback: 4, ...options });
    expect(distinct(fit)).toEqual(counts);
    expect(fit.SSE).toBeLessThan(
      sum(generateFMM(truth).y.map((value, i) => (value - signal[i]) ** 2)),
    );
  });

  test('a shared shape that the data lack is still exact, with A > 0', () => {
    const fit = fitFMM(signal, { nback: 4, betaOmegaRestrictions: [1, 1, 1, 1] });
    expect(distinct(fit)).toEqual([1, 1]);
    expect(Math.min(...fit.A)).toBeGreaterThan(0);
    expectClose(sum(fit.R2), explainedVariance(signal, fit.fittedValues));
  });
});

describe('the search', () => {
  test('omegaMin and omegaMax bound the fit', () => {
    expect([fitFMM(y, { omegaMin: 0.5 }).omega[0], fitFMM(y, { omegaMax: 0.1 }).omega[0]]).toEqual(
      [0.5, 0.1].map((bound) => expect.closeTo(bound, 12)),
    );
  });

  test('each grid option changes where the search starts', () => {
    const SSE = (options) => fitFMM(beat, { nback: 8, ...options }).SSE;
    const coarse = { lengthAlphaGrid: 2, lengthOmegaGrid: 2 };
    for (const options of [{ lengthAlphaGrid: 1 }, { lengthOmegaGrid: 1 }, { omegaGrid: [0.99] }])
      expect(SSE(options)).toBeGreaterThan(1.01 * SSE({}));
    expect(SSE({ ...coarse, numReps: 3 })).not.toBe(SSE(coarse));
  });

  test('maxiter and stopFunction end the rounds', () => {
    const options = { nback: 5, lengthAlphaGrid: 2, lengthOmegaGrid: 2 };
    const calls = [];
    const free = fitFMM(beat, { ...options, stopFunction: (...args) => calls.push(args) < 0 });
    expect(free.nIter).toBeGreaterThan(1);
    expect(calls).toHaveLength(free.nIter);
    expect([[...calls[0][0]], calls[1][2]]).toEqual([beat, calls[0][1]]);
    for (const early of [{ maxiter: 1 }, { stopFunction: r2Stop(0.5) }])
      expect(fitFMM(beat, { ...options, ...early }).nIter).toBe(1);
  });

  test('progress rises to its total', () => {
    const shares = [];
    fitFMM(beat, { nback: 3, onProgress: ({ done, total }) => shares.push(done / total) });
    expect(shares).toEqual([...new Set(shares)].sort());
    expect([shares.length > 3, shares.at(-1)]).toEqual([true, 1]);
  });

  test.each([1, 2, 3])("nback: 'auto' finds %d waves", (count) => {
    const first = (values) => values.slice(0, count);
    for (const sigmaNoise of [0, 0.3]) {
      const signal = generateFMM({
        A: first([3, 2, 2]),
        alpha: first([1, 3, 5]),
        beta: first([2, 0.5, 4]),
        omega: 0.1,
        sigmaNoise,
        seed: count,
      }).y;
      const fit = fitFMM(signal, { nback: 'auto' });
      expect([fit.A.length, fit.selection.length]).toEqual([count, count + 2]);
    }
    expect(fitFMM(beat, { nback: 'auto', maxWaves: 2 }).warnings).toEqual([
      expect.stringContaining('most waves'),
    ]);
  });
});

describe('clocks', () => {
  test.each([150, 5000])(
    '%d times in hours: many cycles, unsorted, repeated and with gaps',
    (n) => {
      const random = new Random(1);
      const timePoints = evenTimes(n).map(() => Math.floor(200 * random.uniform()) / 2 - 30);
      const signal = generateFMM({ ...wave, timePoints, period: 24 }).y.map((value, i) =>
        i % 7 === 0 ? NaN : value,
      );
      const fit = fitFMM(signal, { timePoints, period: 24 });
      const peak = 1.5 + 2 * Math.atan2(-Math.sin(2.3 / 2) / 0.2, Math.cos(2.3 / 2));
      expectClose(
        [
          circularGap(fit.peaks().tpeakU[0], (peak * 12) / Math.PI, 24),
          fit.predict(fit.peaks().tpeakU)[0],
        ],
        [0, 5],
        { absolute: 1e-6 },
      );
      expect([fit.residuals[0], Number.isFinite(fit.fittedValues[0])]).toEqual([NaN, true]);
    },
  );

  test('period alone counts observations, and nPeriods averages what is there', () => {
    const twice = [...y, ...y].with(3, null);
    expectClose(fitFMM(twice, { nPeriods: 2 }).summarizedData, y);
    expectClose(fitFMM([...y, ...y], { period: 48 }).omega, fitFMM(y).omega, { relative: 1e-5 });
  });

  test('too few distinct times of the cycle bring a warning', () => {
    expect(fitFMM(y, { period: 4 }).warnings).toEqual([
      expect.stringContaining('no clear rhythm'),
      expect.stringContaining('only 4 distinct times'),
    ]);
  });
});

test('the helpers', () => {
  const fit = fitFMM(beat, { nback: 3 });
  expect([...seqTimes(4, 24)]).toEqual([0, 6, 12, 18]);
  expectClose([angularMean([23, 3, null], 24), angularMean([0.1, -0.3])], [1, 2 * Math.PI - 0.1]);
  expectClose(explainedVariance([1, 2, null, 3], [1, 2, 9, 4]), 0.5);
  expectClose(explainedVariance(beat, fit.waves()), fit.R2, { relative: 1e-6 });
  expect(String(fit.summary())).toMatch(/^FMM fit: 3 waves, 210 observations[^]*wave +A +alpha/);
});

test.each([
  [[1, 2, 3, 4], {}, 'TOO_FEW_OBSERVATIONS', 'at least 5'],
  [[1, 2, 3, 4, 5, 6, 7, null, null], { nback: 2 }, 'TOO_FEW_OBSERVATIONS', '9 free parameters'],
  [[2, 2, 2, 2, 2], {}, 'INVALID_DATA', 'constant'],
  [[1, 2, Infinity, 4, 5], {}, 'INVALID_DATA', 'y[2]'],
  [y, { nPeriods: 5 }, 'INVALID_DATA', 'do not divide'],
  [y, { timePoints: [1] }, 'INVALID_DATA', '48 observations'],
  [y, { timePoints: evenTimes(48, 24) }, 'INVALID_DATA', 'set option period'],
  [y, { nback: 0 }, 'INVALID_ARGUMENT', 'nback'],
  [y, { nbakc: 2 }, 'UNKNOWN_OPTION', 'Did you mean "nback"?'],
  [y, { nback: 2, betaRestrictions: [1] }, 'INVALID_ARGUMENT', 'one label for each wave'],
  [y, { nback: 'auto', betaRestrictions: [1] }, 'INVALID_ARGUMENT', "not 'auto'"],
  [y, { omegaMin: 0.5, omegaMax: 0.2 }, 'INVALID_ARGUMENT', 'at most omegaMax'],
  [y, { omegaGrid: [2] }, 'INVALID_DATA', 'omegaGrid[0]'],
  [y, { stopFunction: r2Stop }, 'INVALID_ARGUMENT', 'difMax'],
])('bad input %#', (data, options, code, message) => {
  expect(expectError(() => fitFMM(data, options), code, message).name).toBe('UndulaError');
});
