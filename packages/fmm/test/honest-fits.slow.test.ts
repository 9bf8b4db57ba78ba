import { fitCosinor, fitFMM, generateFMM } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';
import { circularGap, TWO_PI, valueAt } from './oracle';

const count = (length, value) => Array.from({ length }, (_, i) => value(i));
const share = (runs, holds) => count(runs, holds).filter(Boolean).length / runs;
const has = ({ notices }, code) => notices.some((notice) => notice.code === code);

/** A daily cosine, whose peak may vary from day to day, in noise that may be correlated. */
function record(seed, { period = 24, days = 5, A = 1, sigma = 0.5, rho = 0, jitter = 0 }) {
  const random = new Random(seed);
  const shifts = count(days, () => jitter * random.normal());
  let noise = random.normal();
  return count(24 * days, (t) => {
    noise = rho * noise + Math.sqrt(1 - rho * rho) * random.normal();
    return (
      10 + A * Math.cos((TWO_PI * (t - 15 - shifts[Math.floor(t / 24)])) / period) + sigma * noise
    );
  });
}

test.for([12, 24, 100])('noise at %i times rarely passes for a rhythm', (n) => {
  const passes = share(400, (seed) => {
    const random = new Random(seed);
    return !has(fitFMM(count(n, () => random.normal())), 'NO_RHYTHM');
  });
  expect(passes).toBeGreaterThan(0.015);
  expect(passes).toBeLessThan(0.075);
});

test('a spike that no cosine sees is a rhythm, and noise has no peak time', () => {
  const spike = { A: 3, alpha: 1, beta: Math.PI, omega: 0.02, length: 200, sigmaNoise: 1, seed: 1 };
  expect(fitFMM(generateFMM(spike).y).pValue).toBeLessThan(1e-4);
  const fit = fitFMM(record(1, { A: 0 }), { period: 24 });
  const [{ lower, upper }] = fit.confidenceIntervals().tpeakU;
  expect(upper - lower).toBeCloseTo(24);
  expect(String(fit.summary())).toContain('unknown');
});

test.for([24, 100])('the intervals of weak waves at %i times cover at least 90%', (n) => {
  const runs = count(300, (seed) => {
    const omega = [0.1, 0.3, 0.9][seed % 3];
    // The wave's root sum of squares runs from 3 to 7 times the noise.
    const A = ((3 + (4 * seed) / 300) * (1 + omega)) / Math.sqrt(2 * n * omega);
    const wave = { M: 0, A, alpha: seed % TWO_PI, beta: (2.4 * seed) % TWO_PI, omega };
    const tpeakU =
      wave.alpha + 2 * Math.atan2(-Math.sin(wave.beta / 2) / omega, Math.cos(wave.beta / 2));
    const { y } = generateFMM({ ...wave, length: n, sigmaNoise: 1, seed });
    return { truth: { ...wave, tpeakU }, intervals: fitFMM(y).confidenceIntervals() };
  }).filter(({ intervals }) => intervals.A[0].weak);
  for (const name of ['M', 'A', 'omega', 'alpha', 'beta', 'tpeakU']) {
    const covered = share(runs.length, (k) => {
      const [{ lower, upper }] = [runs[k].intervals[name]].flat();
      const turn = ['M', 'A', 'omega'].includes(name) ? 1e9 : TWO_PI;
      return (
        Math.abs(circularGap(runs[k].truth[name], (lower + upper) / 2, turn)) <=
        (upper - lower) / 2 + 1e-6
      );
    });
    expect(covered, name).toBeGreaterThan(0.9);
  }
});

test("the cycle's mean and amplitude are those of the curve", () => {
  const two = { M: 1, A: [3, 2], alpha: [1.5, 4], beta: [2.3, 0.5], omega: [0.15, 0.3] };
  const values = count(20_000, (i) => valueAt(two, (TWO_PI * i) / 20_000));
  const { mean, amplitude } = fitFMM(generateFMM(two).y, { nback: 2 }).cycle();
  expect(mean).toBeCloseTo(values.reduce((a, b) => a + b) / values.length, 4);
  expect(amplitude).toBeCloseTo((Math.max(...values) - Math.min(...values)) / 2, 3);
});

test('a rhythm of 25 hours is told from one of 24', () => {
  const warned = (design) =>
    share(100, (seed) =>
      has(fitCosinor(record(seed, design), { period: 24, nsim: 0 }), 'OTHER_PERIOD'),
    );
  expect(warned({ period: 25, sigma: 0.25 })).toBeGreaterThan(0.9);
  expect(warned({ period: 25, days: 14, sigma: 1 })).toBeGreaterThan(0.9);
  for (const design of [{}, { rho: 0.8 }, { jitter: 1, sigma: 0.2 }, { A: 0, days: 14 }])
    expect(warned(design), JSON.stringify(design)).toBeLessThan(0.06);
  const fit = fitFMM(record(1, { period: 25, sigma: 0.1 }), { period: 24 });
  expect(fit.notices.find(({ code }) => code === 'OTHER_PERIOD').remedy.value).toBeCloseTo(25, 0);
});

test('unworn days are named, but not nights of zeros or rare counts', () => {
  const nights = record(1, { days: 10, A: 20 }).map((value) => Math.max(0, value));
  const unworn = nights.map((value, t) => (t >= 48 && t < 120 ? 0 : value));
  const random = new Random(1);
  const rare = count(700, () => Number(random.uniform() < 0.25));
  for (const fit of [fitFMM, fitCosinor]) {
    expect(has(fit(unworn, { period: 24 }), 'UNWORN_TIME')).toBe(true);
    expect(has(fit(nights, { period: 24 }), 'UNWORN_TIME')).toBe(false);
    expect(has(fit(rare, { period: 7 }), 'UNWORN_TIME')).toBe(false);
  }
});

test("a cosinor's intervals cover with correlated errors", () => {
  const fits = count(400, (seed) =>
    fitCosinor(record(seed, { rho: 0.8 }), { period: 24, errors: 'correlated' }),
  );
  for (const [name, truth] of Object.entries({ mesor: 10, amplitude: 1, acrophase: 15 })) {
    const covered = share(400, (k) => fits[k][name].lower <= truth && truth <= fits[k][name].upper);
    expect(Math.abs(covered - 0.95), name).toBeLessThan(0.035);
  }
});
