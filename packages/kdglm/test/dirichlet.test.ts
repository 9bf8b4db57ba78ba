import { expectClose } from '#test/expect';
import * as k from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { digamma, logGamma } from '@undula/linalg-core/internal/special';
import { sum } from '@undula/linalg-core/internal/statistics';
import fc from 'fast-check';
import { test } from 'vitest';

/** One time of some classes, from priors that are vague or tight, and shares that are even or not. */
function oneTime(classes, seed) {
  const random = new Random(seed);
  const scale = 10 ** (1 - 5 * random.uniform());
  const priors = Array.from({ length: classes - 1 }, () => ({
    a1: 4 * random.uniform() * random.normal(),
    R1: scale * (0.5 + random.uniform()),
  }));
  const y = Array.from({ length: classes }, (_, i) =>
    Math.floor(10 ** (3 * random.uniform()) - (i > 0 ? 1 : 0)),
  );
  const p = priors.map((_, i) => `p${i}`);
  const data = Object.fromEntries(y.map((count, i) => [`class${i}`, [count]]));
  const blocks = priors.map((prior, i) => k.polynomialBlock({ [p[i]]: 1 }, prior));
  const fit = k.fitModel(blocks, { y: k.multinom({ p, data }) });
  const { conjParam, metrics } = fit.coef({ lag: 1, evalPred: true });
  return { priors, y, fit, alpha: Object.values(conjParam.y[0]), logLike: metrics.logLike[0] };
}

const forAnyTime = (check) =>
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 9 }), fc.nat(), (...args) => check(oneTime(...args))),
    { seed: 1, numRuns: 300 },
  );

function sharesOf(logOdds) {
  const odds = [...logOdds.map(Math.exp), 1];
  return odds.map((value) => value / sum(odds));
}

test("the matched Dirichlet's log shares have the prior's means, to second order", () => {
  forAnyTime(({ priors, alpha }) => {
    const p = sharesOf(priors.map(({ a1 }) => a1));
    const gap = sum(priors.map(({ R1 }, i) => p[i] * (1 - p[i]) * R1)) / 2;
    expectClose(
      alpha.map((own) => digamma(own) - digamma(sum(alpha))),
      p.map((share) => Math.log(share) - gap),
      { relative: 0, absolute: 1e-13 + 1e-9 * gap },
    );
  });
});

test('the predictive density is the Dirichlet-multinomial, and the likelihood the multinomial', () => {
  forAnyTime(({ priors, y, fit, alpha, logLike }) => {
    const ways = logGamma(sum(y) + 1) - sum(y.map((count) => logGamma(count + 1)));
    const logRising = (from, count) =>
      sum(Array.from({ length: count }, (_, i) => Math.log(from + i)));
    const rising = sum(alpha.map((own, i) => logRising(own, y[i])));
    expectClose(logLike, ways + rising - logRising(sum(alpha), sum(y)), { absolute: 1e-9 });
    const theta = priors.map(({ a1 }) => a1);
    const logShares = sum(sharesOf(theta).map((share, i) => y[i] * Math.log(share)));
    expectClose(fit.logLikelihood([theta]), ways + logShares, { absolute: 1e-9 });
  });
});
