import { expectClose } from '#test/expect';
import { heartbeat } from '@undula/datasets';
import { fitFMM, generateFMM } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circularGap, evenTimes, isStable, TWO_PI, valueAt } from './oracle';

/** One to three waves, spread around the cycle. */
const anyModel = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat()).map(([waves, seed]) => {
  const random = new Random(seed);
  const each = (low, high) =>
    Array.from({ length: waves }, () => low + (high - low) * random.uniform());
  const [start] = each(0, TWO_PI);
  const alpha = each(-0.4, 0.4).map((jitter, j) => start + jitter + (TWO_PI * j) / waves);
  return {
    M: each(-5, 5)[0],
    A: each(1, 3),
    alpha,
    beta: each(0, TWO_PI),
    omega: each(0.05, waves > 1 ? 0.4 : 0.9),
  };
});

test('generateFMM follows the definition', () => {
  fc.assert(
    fc.property(anyModel, (model) => {
      const { t, y } = generateFMM({ ...model, length: 20 });
      expectClose([t, y], [evenTimes(20), evenTimes(20).map((time) => valueAt(model, time))], {
        absolute: 1e-12,
      });
    }),
  );
});

test('a noiseless signal is recovered', () => {
  fc.assert(
    fc.property(anyModel, (model) => {
      const fit = fitFMM(generateFMM({ ...model, length: 120 }).y, { nback: model.A.length });
      for (const [j, alpha] of model.alpha.entries()) {
        const found = fit.alpha.findIndex((value) => Math.abs(circularGap(value, alpha)) < 1e-6);
        expectClose(
          [fit.M, fit.A[found], circularGap(fit.beta[found], model.beta[j]), fit.omega[found]],
          [model.M, model.A[j], 0, model.omega[j]],
          { absolute: 1e-6 },
        );
      }
    }),
  );
});

test('the fit follows a change of unit', () => {
  fc.assert(
    fc.property(anyModel, fc.integer({ min: -9, max: 9 }), (model, exponent) => {
      const { y } = generateFMM({ ...model, length: 60, sigmaNoise: 0.3, seed: 1 });
      const unit = 10 ** exponent;
      const [fit, scaled] = [y, y.map((value) => unit * (value + 100))].map((data) =>
        fitFMM(data, { nback: model.A.length }),
      );
      expectClose(
        [
          scaled.M / unit - 100,
          scaled.A.map((A) => A / unit),
          scaled.omega,
          scaled.SSE / unit ** 2,
        ],
        [fit.M, fit.A, fit.omega, fit.SSE],
        { absolute: 1e-6 },
      );
    }),
    { examples: [-9, 9].map((exponent) => [fc.sample(anyModel, 1)[0], exponent]) },
  );
});

test('the fit follows a shift in time', () => {
  fc.assert(
    fc.property(anyModel, fc.double({ min: -1e4, max: 1e4, noNaN: true }), (model, shift) => {
      const { t, y } = generateFMM({ ...model, period: 24, length: 60, sigmaNoise: 0.3, seed: 1 });
      const [fit, moved] = [0, shift].map((by) =>
        fitFMM(y, { nback: model.A.length, period: 24, timePoints: t.map((time) => time + by) }),
      );
      const gaps = moved
        .peaks()
        .tpeakU.map((peak, j) => circularGap(peak - shift, fit.peaks().tpeakU[j], 24));
      expectClose([gaps, moved.fittedValues], [gaps.map(() => 0), fit.fittedValues], {
        absolute: 1e-3,
      });
    }),
  );
});

test('even pure noise, with too many waves, gets a stable fit', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 13, max: 40 }), fc.boolean(), (seed, n, uneven) => {
      const random = new Random(seed);
      const y = evenTimes(n).map(() => random.normal());
      expect(
        isStable(
          fitFMM(y, {
            nback: 3,
            timePoints: uneven ? y.map(() => TWO_PI * random.uniform()) : undefined,
          }),
        ),
      ).toBe(true);
    }),
  );
});

test('the waves add up to the model, and peak where peaks() says', () => {
  const fit = fitFMM(heartbeat.millivolts, { nback: 4 });
  const { tpeakU, tpeakL, ZU, ZL } = fit.peaks();
  const waves = fit.waves();
  expectClose(
    fit.data.map((_, i) =>
      waves.reduce((total, wave) => total + wave[i], fit.M + fit.residuals[i]),
    ),
    fit.data,
    { absolute: 1e-12 },
  );
  expectClose(
    [fit.waves(tpeakU), fit.waves(tpeakL)].map((all) => all.map((wave, j) => wave[j])),
    [fit.A, fit.A.map((A) => -A)],
  );
  expectClose(
    [ZU, ZL],
    [tpeakU, tpeakL].map((times) => times.map((t) => valueAt(fit, t))),
  );
  expectClose(fit.predict([-7, 100]), [valueAt(fit, -7), valueAt(fit, 100)]);
  expect(Object.isFrozen(fit) && Object.isFrozen(fit.A) && fit.elapsedSeconds > 0).toBe(true);
});
