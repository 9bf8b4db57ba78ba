import { airPassengers } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson, sum } from '@undula/linalg-core/internal';
import fc from 'fast-check';

export const { passengers } = airPassengers;
export const trend = k.polynomialBlock({ rate: 1 }, { order: 2, D: 0.95 });
export const season = k.harmonicBlock({ rate: 1 }, { period: 12, order: 2, D: 0.975 });
export const counts = (data, more = {}) => ({ y: k.poisson({ lambda: 'rate', data, ...more }) });

export const logLike = (fit, from = 0) => sum(fit.coef({ lag: 1 }).metrics.logLike.subarray(from));
export const plain = ({ mean, cov }) => [mean.to2DArray(), cov.toJSON()];
export const repeat = (length, value) =>
  Array.from({ length }, (_, t) => (typeof value === 'function' ? value(t) : value));
export const changes = (prices) =>
  prices.slice(1).map((price, t) => 100 * Math.log(price / prices[t]));

export function poissonSeries(length, mean, seed = 1) {
  const random = new Random(seed);
  return repeat(length, (t) => drawPoisson(random, typeof mean === 'function' ? mean(t) : mean));
}

export const LENGTH = 30;

const EXTRAS = {
  harmonic: (D) => k.harmonicBlock({ p: 1 }, { period: 5.5, D }),
  ffs: (D) => k.ffsBlock({ p: 1 }, { period: 3, D, sumZero: true }),
  noise: () => k.noiseBlock({ p: 1 }),
  regression: (D, x) => k.regressionBlock({ p: x }, { maxLag: 2, D }),
  tf: (_, x) =>
    k.tfBlock({ p: 1 }, { noiseVar: 0.05, a1Coef: 0.4, arSupport: 'constrained', pulse: x }),
};

const FAMILIES = {
  poisson: (y) => k.poisson({ lambda: 'p', data: y }),
  gamma: (y) => k.gamma({ mu: 'p', phi: 3, data: y }),
  known: (y) => k.normal({ mu: 'p', V: 2, data: y }),
  unknown: (y) => k.normal({ mu: 'p', Sd: 'q', data: y }),
  multinom: (y) => k.multinom({ p: ['p', 'q'], data: dataOf('multinom', y) }),
};

function dataOf(family, y) {
  return family === 'multinom'
    ? { a: y, b: y.map((v) => 1 + (v % 3)), c: y.map((v) => 40 - v - (v % 3)) }
    : y;
}

/** A random model with data that have gaps. `fit(n)` fits its first n times. */
export const anyModel = fc
  .record({
    family: fc.constantFrom(...Object.keys(FAMILIES)),
    extras: fc.subarray(Object.keys(EXTRAS)),
    D: fc.constantFrom(0.9, 0.97, 1),
    pMonit: fc.constantFrom(undefined, 0.3),
    seed: fc.nat(),
  })
  .map((choice) => {
    const { family, extras, D, pMonit, seed } = choice;
    const random = new Random(seed);
    const x = repeat(LENGTH, () => random.normal() / 3);
    const y = repeat(LENGTH, (t) =>
      t > 1 && random.uniform() < 0.15 ? NaN : 1 + drawPoisson(random, t < 15 ? 4 : 12),
    );
    const fit = (n = LENGTH, values = y.slice(0, n)) => {
      const levels = [
        k.polynomialBlock({ p: 1 }, { order: 2, D, H: 0.001 }),
        k.polynomialBlock({ q: 1 }, { D, R1: 1 }),
      ];
      return k.fitModel(
        [...levels, ...extras.map((name) => EXTRAS[name](D, x.slice(0, n)))],
        { y: FAMILIES[family](values) },
        { pMonit },
      );
    };
    const inputsFrom = (n) => ({
      covariates: extras.includes('regression') ? { 'Var.Reg': x.slice(n) } : {},
      pulses: extras.includes('tf') ? { 'Var.AR': x.slice(n) } : {},
    });
    return { ...choice, y, fit, inputsFrom, dataFrom: (n) => dataOf(family, y.slice(n)) };
  });
