import { expectClose, expectError } from '#test/expect';
import { nile, seatbelts } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { Normal } from '@undula/linalg-core/internal/distributions';
import { mean, sum } from '@undula/linalg-core/internal/statistics';
import { describe, expect, test } from 'vitest';
import { counts, logLike, passengers, plain, repeat, season, trend } from './models';

const air = k.fitModel([trend, season], counts(passengers));
const river = (options) =>
  k.fitModel(k.polynomialBlock({ mu: 1 }, { a1: 1000, R1: 1e4, ...options }), {
    y: k.normal({ mu: 'mu', V: 15099, data: nile.flow }),
  });

describe('coef', () => {
  test('lag h evolves the posterior of t − h, with the W of that time held, as a forecast does', () => {
    const fit = river({ D: 0.8 });
    const { thetaMean, thetaCov } = fit.coef({ lag: 3, tEval: [50, 1] });
    const [before, C] = [46, 47].map((t) => fit.filtered.cov.at(t).get(0, 0));
    expectClose(thetaMean.getColumn(0), [fit.filtered.mean.get(47, 0), 1000]);
    expectClose(thetaCov.toJSON().flat(2), [C + 3 * 0.25 * before, 1e4]);
  });

  test('up to lag 0, a noise state stands at its prior', () => {
    const fit = k.fitModel([trend, k.noiseBlock({ rate: 1 })], counts(passengers));
    const [smoothed, ahead] = [-1, 1].map((lag) => fit.coef({ lag, tEval: [60, 0] }));
    expect(smoothed.thetaMean.getRow(0)).toEqual(fit.smoothed.mean.getRow(60).with(2, 0));
    expect(smoothed.thetaCov.at(0).getRow(2)).toEqual([0, 0, ahead.thetaCov.at(0).get(2, 2)]);
    expect(smoothed.thetaCov.at(1).get(2, 2)).toBe(0.1);
    expect(fit.smoothed.mean.get(60, 2)).not.toBe(0);
  });

  test('the metrics follow their definitions', () => {
    const { data, metrics } = air.coef({ lag: 2, predCred: 0.2, evalMetric: true });
    const naive = mean(passengers.slice(24).map((y, t) => Math.abs(y - passengers[t])));
    for (const [t, { observation: y, prediction, lower, upper }] of data.entries()) {
      const error = Math.abs(y - prediction);
      const interval = upper - lower + (2 / 0.8) * Math.max(0, lower - y, y - upper);
      expectClose(
        ['mae', 'mse', 'rae', 'mase', 'intervalScore'].map((name) => metrics[name][t]),
        [error, error ** 2, error / y, error / naive, interval],
      );
    }
  });

  test('smoothing later gives the same, and progress ends at its total', () => {
    const reports = [];
    const later = k.fitModel([trend, season], counts(passengers), {
      smooth: false,
      onProgress: (report) => reports.push(report),
    });
    expect(reports.at(-1)).toEqual({ done: 144, total: 144 });
    expect(plain(later.smooth().smoothed)).toEqual(plain(air.smoothed));
  });
});

describe('the densities', () => {
  test.each([
    { H: 1469 },
    { D: 1 },
    { order: 2, H: [0, 5], a1: [1000, 0] },
    { order: 3, D: 0.9, a1: 0 },
  ])('give the exact marginal likelihood of a normal model with %o', (options) => {
    const fit = river(options);
    const path = fit
      .simulate(1, { seed: 1 })
      .theta.toJSON()
      .map(([row]) => row);
    const atPath = fit.logPrior(path) + fit.logLikelihood(path) - fit.logPosterior(path);
    expectClose([fit.normConst(), atPath], repeat(2, logLike(fit)), { relative: 1e-8 });
  });

  test('the prior of a random walk is that of its steps, in states or in predictors', () => {
    const fit = river({ H: 1469 });
    const steps = nile.flow.map((x, t) =>
      (t === 0 ? new Normal(1000, 1e4) : new Normal(nile.flow[t - 1], 1469)).logDensity(x),
    );
    expectClose(
      [fit.logPrior(nile.flow), fit.logPrior(nile.flow, { linPred: true })],
      repeat(2, sum(steps)),
    );
    expectClose(fit.normConst({ linPred: true }), fit.normConst());
  });

  test('a static state has its density on its support only', () => {
    const fit = river({});
    const [centre, spread] = [fit.filtered.mean.get(99, 0), fit.filtered.cov.at(99).get(0, 0)];
    expectClose(fit.logPosterior(repeat(100, 900)), new Normal(centre, spread).logDensity(900));
    expect(fit.logPrior(nile.flow)).toBe(-Infinity);
  });
});

test('simulate repeats with its seed, and gives the parameters with their offsets', () => {
  const fit = k.fitModel(trend, counts(passengers, { offset: 10 }));
  const { lambda, param, seed } = fit.simulate(5);
  expect(fit.simulate(5, { seed }).lambda.toJSON()).toEqual(lambda.toJSON());
  expectClose(
    param.y.lambda.getColumn(7),
    lambda
      .at(7)
      .getColumn(0)
      .map((value) => 10 * Math.exp(value)),
  );
});

describe('with covariates and an offset', () => {
  const { DriversKilled: y, law, kms, drivers, front } = seatbelts;
  const fit = (n) =>
    k.fitModel(
      [trend, k.regressionBlock({ rate: law.slice(0, n) }, { name: 'law' })],
      counts(y.slice(0, n), { offset: kms.slice(0, n) }),
    );

  test('update takes them bare or as in R', () => {
    const covariates = { law: law.slice(180) };
    const expected = plain(fit(192).filtered);
    expect(
      plain(
        fit(180).update({ y: y.slice(180) }, { covariates, offsets: { y: kms.slice(180) } })
          .filtered,
      ),
    ).toEqual(expected);
    expect(
      plain(
        fit(180).update({ y: { data: y.slice(180), offset: kms.slice(180) } }, { covariates })
          .filtered,
      ),
    ).toEqual(expected);
  });

  test('a forecast scales with the offset, and says what it lacks', () => {
    const ahead = (offsets) => fit(192).forecast(1, { covariates: { law: true }, offsets });
    expectClose(ahead({ y: 2 * kms[191] }).data[0].prediction, 2 * ahead().data[0].prediction);
    expect(ahead().warnings[0]).toContain('No offset');
    expect(ahead({ y: kms[191] }).warnings).toEqual(ahead().warnings.slice(1));
    expectError(() => fit(192).forecast(2), 'INVALID_ARGUMENT', 'covariates needs "law"');
    expectError(
      () => fit(192).forecast(2, { covariates: { law: [1] } }),
      'INVALID_ARGUMENT',
      '2 values',
    );
    expectError(() => air.update({ z: [1] }), 'UNKNOWN_OPTION', '"z"');
  });

  test("a multinomial's forecast shares out the given totals", () => {
    const shares = k.fitModel(trend, { y: k.multinom({ p: 'rate', data: { drivers, front } }) });
    const { data } = shares.forecast(2, { totals: { y: [100, 1000] } });
    expectClose(
      [data[0].prediction + data[1].prediction, data[2].prediction + data[3].prediction],
      [100, 1000],
    );
  });

  test('the summary tests the static coefficients', () => {
    const { filtered } = fit(192);
    const summary = fit(192).summary();
    expect(summary.coefficients).toMatchObject([
      {
        name: 'law',
        estimate: filtered.mean.get(191, 2),
        standardError: Math.sqrt(filtered.cov.at(191).get(2, 2)),
      },
    ]);
    expect(String(summary)).toMatch(
      /static coefficient.*\nlaw[^]*Var.Poly.Slope[^]*log likelihood/,
    );
  });
});
