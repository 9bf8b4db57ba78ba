import { expectClose } from '#test/expect';
import { mean, variance } from '@undula/linalg-core/internal';
import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { anyModel, LENGTH, plain, repeat } from './models';

const anyCut = fc.integer({ min: 1, max: LENGTH - 1 });

test('update equals a refit', () => {
  fc.assert(
    fc.property(anyModel, anyCut, (model, cut) => {
      const [start, whole] = [model.fit(cut), model.fit()];
      const before = plain(start.filtered);
      const updated = start.update({ y: model.dataFrom(cut) }, model.inputsFrom(cut));
      expect(plain(updated.filtered)).toEqual(plain(whole.filtered));
      expect(plain(updated.smoothed)).toEqual(plain(whole.smoothed));
      expect(updated.alarms).toEqual(whole.alarms);
      expect(plain(start.filtered)).toEqual(before);
    }),
    { numRuns: 60 },
  );
});

test('a forecast equals the filter over missing values', () => {
  fc.assert(
    fc.property(anyModel, anyCut, (model, cut) => {
      const ahead = model.fit(cut).forecast(LENGTH - cut, model.inputsFrom(cut));
      const padded = model.fit(
        LENGTH,
        model.y.map((value, t) => (t < cut ? value : NaN)),
      );
      const over = padded.coef({ lag: 1, tEval: ahead.times });
      expect(ahead.data).toEqual(over.data);
      expect(ahead.thetaCov.toJSON()).toEqual(over.thetaCov.toJSON());
      expect(ahead.data.some((row) => Object.values(row).some(Number.isNaN))).toBe(false);
    }),
    { numRuns: 60 },
  );
});

test('covariances stay symmetric and positive semi-definite', () => {
  fc.assert(
    fc.property(anyModel, (model) => {
      const fit = model.fit();
      for (const covariances of [
        fit.filtered.cov,
        fit.smoothed.cov,
        fit.coef({ lag: 3 }).thetaCov,
      ]) {
        for (let t = 0; t < LENGTH; t += 3) {
          const cov = covariances.at(t);
          const { realEigenvalues } = new EigenvalueDecomposition(cov);
          expect(cov.isSymmetric()).toBe(true);
          expect(Math.min(...realEigenvalues)).toBeGreaterThan(-1e-10 * cov.trace());
        }
      }
    }),
    { numRuns: 40 },
  );
});

test("simulate's moments match the smoother's, and with a lag the filter's", () => {
  const draws = 3000;
  const expectMoments = (sample, centre, spread) => {
    expectClose(mean(sample), centre, { absolute: 4.5 * Math.sqrt(spread / draws) });
    expectClose(variance(sample), spread, { relative: 4.5 * Math.sqrt(2 / draws) });
  };
  fc.assert(
    fc.property(anyModel, (model) => {
      const fit = model.fit();
      const [paths, ahead] = [-1, 1].map((lag) => fit.simulate(draws, { seed: 1, lag }));
      const { lambdaMean, lambdaCov } = fit.coef({ lag: 1 });
      for (const t of [0, 12, LENGTH - 1]) {
        repeat(fit.stateNames.length, (i) =>
          expectMoments(
            paths.theta.at(t).getColumn(i),
            fit.smoothed.mean.get(t, i),
            fit.smoothed.cov.at(t).get(i, i),
          ),
        );
        expectMoments(
          ahead.lambda.at(t).getColumn(0),
          lambdaMean.get(t, 0),
          lambdaCov.at(t).get(0, 0),
        );
      }
    }),
    { numRuns: 8 },
  );
});
