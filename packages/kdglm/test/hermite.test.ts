import { expectClose } from '#test/expect';
import * as k from '@undula/kdglm';
import { HermitePosterior } from '@undula/linalg-core/internal/integration';
import { logGamma } from '@undula/linalg-core/internal/special';
import { expect, test } from 'vitest';
import { logLike, poissonSeries, repeat } from './models';

const family = 'negativeBinomial';

function oneStep(y, dispersion, R1, update) {
  const level = k.polynomialBlock({ mu: 1 }, { a1: 0.3, R1 });
  const fit = k.fitModel(
    level,
    { y: k.negativeBinomial({ mu: 'mu', dispersion, data: [y] }) },
    { update },
  );
  return [fit.filtered.mean.get(0, 0), fit.filtered.cov.at(0).get(0, 0), logLike(fit)];
}

test('one step is near the exact posterior', () => {
  for (const y of [0, 1, 7, 60])
    for (const r of [0.35, 3, 1e9])
      for (const Q of [0, 0.01, 1])
        expectClose(oneStep(y, r, Q, 'hermite'), oneStep(y, r, Q, 'quadrature'), {
          absolute: 0.005,
        });
});

test('its numbers are those of the seven points, with the constant', () => {
  const posterior = new HermitePosterior();
  posterior.update(7, 3, 0.3, 2);
  const constant = logGamma(10) - logGamma(3) - logGamma(8) - 7 * Math.log(3);
  expectClose(
    oneStep(7, 3, 2, 'hermite'),
    [posterior.mean, posterior.variance, posterior.logMass + constant],
    { relative: 1e-12 },
  );
});

test('a whole series stays near the exact filter', () => {
  const [quick, exact] = ['hermite', 'quadrature'].map((update) =>
    k.kdglm('y ~ pol(1, D = 1, a1 = -0.5, R1 = 2, H = 0.02, h = -0.03) + ar1(0.7, 0.7)', {
      family,
      dispersion: 3,
      update,
      data: { y: poissonSeries(80, 0.8) },
      discounts: 'r',
    }),
  );
  expect(quick.stateNames).toHaveLength(2);
  expectClose(quick.filtered.mean.to1DArray(), exact.filtered.mean.to1DArray(), { absolute: 0.01 });
  expectClose(logLike(quick), logLike(exact), { absolute: 0.02 });
});

test('a long run of zeros is not restrained', () => {
  const data = { y: repeat(200, 0) };
  const [auto, hermite] = ['auto', 'hermite'].map((update) =>
    k.kdglm('y ~ pol(D = 0.9)', { family, dispersion: 3, update, data }).warnings.join(),
  );
  expect(auto).toMatch(/held back/);
  expect(hermite).not.toMatch(/held back/);
});

test.each(['poisson', 'normal', 'conjugateNormal', 'gamma', 'hurdle'])('%s refuses it', (other) => {
  expect(() =>
    k.kdglm('y ~ 1', { family: other, update: 'hermite', data: { y: [1, 2, 3] } }),
  ).toThrow(/only for the negativeBinomial/);
});
