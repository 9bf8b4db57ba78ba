// Each shortcut of the filter and the smoother, against the general route that it stands for.
import { expectClose } from '#test/expect';
import * as k from '@undula/kdglm';
import { LoneOutcome, PairedTransition, SteadyState } from '@undula/kdglm/internal';
import { Random } from '@undula/linalg-core';
import { useSimd } from '@undula/linalg-core/internal/kernels';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { anyModel } from './any-model';
import { repeat } from './models';

afterEach(() => {
  vi.restoreAllMocks();
  useSimd(true);
});

/** The moments and the scores of a fit. */
function numbersOf(fit) {
  const moments = ({ mean, cov }) => [
    mean.to1DArray(),
    repeat(fit.length, (t) => cov.at(t).to1DArray()).flat(),
  ];
  const { metrics, thetaMean, thetaCov } = fit.coef({ lag: 1, evalPred: true });
  return [
    ...[fit.filtered, fit.smoothed, { mean: thetaMean, cov: thetaCov }].flatMap(moments),
    [...metrics.logLike],
  ];
}

function expectSame(actual, expected, tolerance) {
  for (const [i, values] of expected.entries()) {
    const error = values.reduce(
      (worst, value, j) => Math.max(worst, Math.abs(actual[i][j] - value) / (1 + Math.abs(value))),
      0,
    );
    expect(error).toBeLessThan(tolerance);
  }
}

function withoutShortcuts(make) {
  useSimd(false);
  vi.spyOn(LoneOutcome, 'of').mockReturnValue(undefined);
  vi.spyOn(PairedTransition, 'of').mockReturnValue(undefined);
  const numbers = numbersOf(make());
  vi.restoreAllMocks();
  useSimd(true);
  return numbers;
}

test('any model has the same moments and scores without the shortcuts', () => {
  fc.assert(
    fc.property(anyModel, ({ fit }) => expectSame(numbersOf(fit()), withoutShortcuts(fit), 1e-7)),
    { numRuns: 30, seed: 1 },
  );
});

const LENGTH = 400;
const LATE = 300;

const EXTRAS = {
  none: () => [],
  harmonic: () => [k.harmonicBlock({ mu: 1 }, { period: 4.5, H: 0.3 })],
  discounted: () => [k.harmonicBlock({ mu: 1 }, { period: 5, D: 0.8 })],
  factors: () => [k.ffsBlock({ mu: 1 }, { period: 3, D: 0.8, sumZero: true })],
  ar1: () => [k.ar1Block({ mu: 1 }, { phi: 0.5, variance: 1 })],
  static: () => [k.harmonicBlock({ mu: 1 }, { period: 7 })],
  step: (length) => [k.regressionBlock({ mu: repeat(length, (t) => 1 + (t > LATE)) }, { H: 1 })],
};

/** Long normal series whose gains mostly converge, and all that may then disturb them. */
const settlingModel = fc
  .record({
    order: fc.constantFrom(1, 2, 3),
    extra: fc.constantFrom(...Object.keys(EXTRAS)),
    R1: fc.constantFrom(1, 1e12),
    change: fc.constantFrom(null, null, null, { h: 3 }, { H: 5 }, { D: 0.5 }, { G: 0.5 }, { F: 2 }),
    gaps: fc.subarray([0, 200, 201, 350, LENGTH - 1]),
    conjugate: fc.boolean(),
    offset: fc.boolean(),
    pMonit: fc.constantFrom(undefined, undefined, undefined, 0.05),
    seed: fc.nat(),
  })
  .map((choice) => {
    const { order, extra, R1, change, gaps, conjugate, offset, pMonit, seed } = choice;
    const random = new Random(seed);
    const y = repeat(LENGTH, (t) => (gaps.includes(t) ? NaN : random.normal() + 9 * (t > LATE)));
    const level = k.polynomialBlock({ mu: 1 }, { order, R1, H: repeat(order, () => 0.5) });
    const blocks = [
      change && order === 1 ? k.intervention(level, { time: LATE, ...change }) : level,
      ...EXTRAS[extra](LENGTH),
    ];
    const outcome = conjugate
      ? k.conjugateNormal({ mu: 'mu', V1: 1, varianceDiscount: 0.98, data: y })
      : k.normal({ mu: 'mu', V: 2, data: y });
    const formula = 'y ~ pol(1, H = 0.5, D = 1) + offset(x)';
    const data = { y, x: repeat(LENGTH, () => random.normal()) };
    const model =
      offset && extra === 'none'
        ? [formula, { family: 'normal', V: 2, data }]
        : [blocks, { y: outcome }];
    return { choice, model, options: { pMonit } };
  });

const fitOf = ([structure, source], options) =>
  typeof structure === 'string'
    ? k.kdglm(structure, { ...source, ...options })
    : k.fitModel(structure, source, options);

test('gains that have converged give what the full steps give, and logLike their sum', () => {
  let settled = 0;
  fc.assert(
    fc.property(settlingModel, ({ model, options }) => {
      const repeats = vi.spyOn(SteadyState.prototype, 'repeats');
      const numbers = numbersOf(fitOf(model, options));
      if (repeats.mock.results.some(({ value }) => value)) settled++;
      const expected = withoutShortcuts(() => fitOf(model, options));
      expectSame(numbers, expected, 1e-7);
      const total = expected.at(-1).reduce((sum, value) => sum + value);
      expectClose([k.logLike(...model, options)], [total], { relative: 1e-10 });
    }),
    { numRuns: 50, seed: 1 },
  );
  expect(settled).toBeGreaterThan(10);
});

test('a fit that is continued after its gains converged equals the whole fit to the last digit', () => {
  const random = new Random(1);
  const y = repeat(LENGTH, () => random.normal());
  const blocks = [k.polynomialBlock({ mu: 1 }, { H: 0.5 }), ...EXTRAS.harmonic()];
  const fit = (data) => k.fitModel(blocks, { y: k.normal({ mu: 'mu', V: 2, data }) });
  const repeats = vi.spyOn(SteadyState.prototype, 'repeats');
  const early = fit(y.slice(0, LATE));
  expect(repeats).toHaveReturnedWith(true);
  const whole = fit(y);
  expect(numbersOf(early.update({ y: y.slice(LATE) }))).toEqual(numbersOf(whole));
  const stream = early.online();
  const last = y.slice(LATE).map((value) => stream.push(value));
  expect([...last.at(-1).mean]).toEqual(whole.filtered.mean.getRow(LENGTH - 1));
});

test('a static sum goes on being learned, however little that moves its vague parts', () => {
  const level = k.polynomialBlock({ mu: 1 }, { R1: 1e7 });
  const data = new Float64Array(20_000);
  const fit = k.fitModel([level, level, ...EXTRAS.ar1()], {
    y: k.normal({ mu: 'mu', V: 1, data }),
  });
  const varianceOfSum = (t) => fit.filtered.cov.at(t).subMatrix(0, 1, 0, 1).sum();
  expect(varianceOfSum(9_999) / varianceOfSum(19_999)).toBeCloseTo(2, 1);
});

test('the smoother joins its runs of steps, and reports every step', () => {
  const random = new Random(2);
  const y = repeat(150, () => random.normal());
  const blocks = [
    k.polynomialBlock({ mu: 1 }, { order: 2, D: 0.95, R1: 1e12 }),
    k.noiseBlock({ mu: 1 }),
    k.harmonicBlock({ mu: 1 }, { period: 24, order: 10, D: 0.99 }),
  ];
  const onProgress = vi.fn();
  const fit = () =>
    k.fitModel(blocks, { y: k.normal({ mu: 'mu', V: 1, data: y }) }, { onProgress });
  const numbers = numbersOf(fit());
  expect(onProgress).toHaveBeenCalledTimes(100);
  expect(onProgress).toHaveBeenLastCalledWith({ done: 300, total: 300 });
  expectSame(numbers, withoutShortcuts(fit), 1e-7);
});

test('logLike is the normal density of the whole series', () => {
  const level = k.polynomialBlock({ mu: 1 }, { H: 1, R1: 2 });
  const outcomes = { y: k.normal({ mu: 'mu', V: 1, data: [1, null, 2] }) };
  // The two values have the covariance [3, 2; 2, 5].
  const joint = -Math.log(2 * Math.PI) - Math.log(11) / 2 - 9 / 11 / 2;
  const first = -(Math.log(2 * Math.PI * 3) + 1 / 3) / 2;
  expect(k.logLike(level, outcomes)).toBeCloseTo(joint, 13);
  expect(k.logLike(level, outcomes, { metricCutoff: 1 })).toBeCloseTo(joint - first, 13);
});

test('logLike estimates what a fit would, and refuses what a fit would', () => {
  const source = { family: 'negativeBinomial', data: { y: repeat(30, (t) => (t * t) % 11) } };
  const scores = k.kdglm('y ~ pol(1)', source).coef({ lag: 1, evalPred: true }).metrics.logLike;
  const total = scores.reduce((sum, value) => sum + value);
  expect(k.logLike('y ~ pol(1)', source)).toBeCloseTo(total, 10);
  expect(() => k.logLike('y ~ pol(1, D = "d")', source)).toThrow(/labels without values/);
  expect(() => k.logLike('y ~ pol(1)', source, { metricCutof: 1 })).toThrow(/metricCutoff/);
  const empty = { y: k.poisson({ lambda: 'rate', data: [] }) };
  expect(() => k.logLike(k.polynomialBlock({ rate: 1 }), empty)).toThrow(/empty/);
});
