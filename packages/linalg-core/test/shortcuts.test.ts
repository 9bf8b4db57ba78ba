import { expectClose } from '#test/expect';
import { Random } from '@undula/linalg-core';
import {
  countQuantile,
  NegativeBinomial,
  Poisson,
} from '@undula/linalg-core/internal/distributions';
import {
  carryChange,
  multiply,
  multiplySymmetric,
  useSimd,
} from '@undula/linalg-core/internal/kernels';
import { digamma, logGammaCdf, trigamma } from '@undula/linalg-core/internal/special';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';

afterEach(() => useSimd(true));

test("a negative binomial's walk ends at the quantile that the general search finds", () => {
  const random = new Random(1);
  const between = (low, high) => low + (high - low) * random.uniform();
  const differences = [];
  for (let i = 0; i < 20_000; i++) {
    const [logSize, logMean] = [between(-8, 25), between(-8, 15)];
    const counts = new NegativeBinomial(Math.exp(logSize), logMean - logSize);
    const level = [0.025, 0.975, 1e-9, 1 - 1e-5, random.uniform()][i % 5];
    // A level that the distribution function meets exactly is the hardest to decide.
    const p = i % 7 === 0 ? counts.cdf(countQuantile(counts, level)) : level;
    const skewness = (1 + (2 * counts.mean) / counts.size) / Math.sqrt(counts.variance);
    if (counts.quantile(p) !== countQuantile(counts, p, skewness)) differences.push({ counts, p });
  }
  expect(differences).toEqual([]);
});

test("a negative binomial's quantile is right on both sides of every step of its distribution", () => {
  const random = new Random(2);
  const between = (low, high) => low + (high - low) * random.uniform();
  const wrong = [];
  for (let i = 0; i < 50_000; i++) {
    // From a Poisson to a gamma, and from too skewed for the expansion to nearly normal.
    const [odds, skewness] = [10 ** between(-5, 3), 10 ** between(-2, -0.1)];
    const size = ((1 + 2 * odds) / skewness) ** 2 / (odds * (1 + odds));
    const counts = new NegativeBinomial(size, Math.log(odds));
    const count = Math.round(counts.mean + Math.sqrt(counts.variance) * between(-3.5, 4.5));
    if (count < 0) continue;
    const [below, mass] = [counts.cdf(count - 1), Math.exp(counts.logDensity(count))];
    const share = 10 ** between(-3, -0.3);
    for (const p of [below + share * mass, below + (1 - share) * mass])
      if (counts.quantile(p) !== count) wrong.push({ counts, p });
  }
  expect(wrong).toEqual([]);
});

test("a vague negative binomial's quantiles are those of its gamma, at any scale", () => {
  for (const size of [0.01, 0.05, 0.19, 0.5, 3])
    for (const logOdds of [150, 400, 599, 601, 660])
      for (const p of [0.5, 0.9, 0.975]) {
        const rate = new NegativeBinomial(size, logOdds).quantile(p) / Math.exp(logOdds);
        expectClose(Math.exp(logGammaCdf(rate, size)), p, { relative: 1e-9 });
      }
});

test('a negative binomial of a huge size is a Poisson', () => {
  for (const size of [1e20, 1e28, 1e30, 1e40])
    for (let mean = 1; mean < 40; mean++) {
      const [counts, limit] = [
        new NegativeBinomial(size, Math.log(mean / size)),
        new Poisson(mean),
      ];
      for (const count of [mean - 1, mean + 3])
        expectClose(
          [counts.cdf(count), counts.logDensity(count)],
          [limit.cdf(count), limit.logDensity(count)],
        );
    }
});

test('digamma and trigamma are exact at whole numbers, on both sides of their series', () => {
  let [harmonic, squares] = [0, 0];
  for (let x = 1; x < 50; x++) {
    expect(Math.abs(digamma(x) - (harmonic - 0.5772156649015329))).toBeLessThan(3e-15);
    expect(Math.abs(trigamma(x) - (Math.PI ** 2 / 6 - squares))).toBeLessThan(1e-15);
    harmonic += 1 / x;
    squares += 1 / x ** 2;
  }
});

test('carryChange moves the states along their regression on the predictors, with and without SIMD', () => {
  const size = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(size(30), size(10), fc.boolean(), fc.nat(), (n, k, simd, seed) => {
      const random = new Random(seed);
      const normals = (length) => new Float64Array(length).map(() => random.normal());
      const [Q, QAfter] = [0, 1].map(() => {
        const [root, square] = [normals(3 * k * k), new Float64Array(k * k)];
        multiplySymmetric(square, root, root, k, 3 * k);
        return square;
      });
      const [f, fAfter, A, mean, cov] = [k, k, k * n, n, n * n].map(normals);
      const cross = new Float64Array(k * n);
      multiply(cross, Q, A, k, k, n);
      const expectedMean = mean.map((value, i) =>
        f.reduce((sum, before, a) => sum + A[a * n + i] * (fAfter[a] - before), value),
      );
      const lower = [...cov.keys()].filter((cell) => cell % n <= cell / n);
      const expectedCov = lower.map((cell) =>
        Q.reduce((sum, before, ab) => {
          const [a, b] = [Math.floor(ab / k), ab % k];
          const weight = A[a * n + Math.floor(cell / n)] * A[b * n + (cell % n)];
          return sum + weight * (QAfter[ab] - before);
        }, cov[cell]),
      );
      useSimd(simd);
      const work = [normals(k * k), normals(k * n), normals(k * n)];
      carryChange(mean, cov, { f, Q, fAfter, QAfter, cross }, work);
      expectClose([...mean, ...lower.map((cell) => cov[cell])], [...expectedMean, ...expectedCov], {
        absolute: 1e-10,
      });
    }),
    { seed: 1 },
  );
});
