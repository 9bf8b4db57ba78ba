import { expectClose, expectError } from '#test/expect';
import { discoveries } from '@undula/datasets';
import { Random } from '@undula/linalg-core';
import { mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import { warpDLM } from '@undula/warpdlm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const y = discoveries.count;
const quick = { nsave: 500, nburn: 500, seed: 1 };
const repeat = (length, value) => Array.from({ length }, (_, t) => value(t));

describe('the sampler', () => {
  test.each(['level', 'trend'])('gives 2,500 effective draws on discoveries with %s', (type) => {
    const { diagnostics, warnings } = warpDLM(y, { type, seed: 1 });
    expect(
      Math.min(...diagnostics.flatMap(({ essBulk, essTail }) => [essBulk, essTail])),
    ).toBeGreaterThanOrEqual(2500);
    expect(warnings).toEqual([]);
  });

  test('a seed repeats a chain, whatever else is kept or run beside it', () => {
    const reports = [];
    const one = warpDLM(y, quick);
    const three = warpDLM(y, {
      ...quick,
      chains: 3,
      postPred: false,
      onProgress: (report) => reports.push(report),
    });
    expect(three.vPost.slice(0, 500)).toEqual(one.vPost);
    expect(new Set([0, 500, 1000].map((i) => three.vPost[i])).size).toBe(3);
    expect([one.postPred.rows, one.postPred.columns, three.postPred, reports.at(-1)]).toEqual([
      500,
      100,
      null,
      { done: 4500, total: 4500 },
    ]);
    expect(
      warpDLM(y, { ...quick, nskip: 0, nsave: 1000 }).vPost.filter((_, i) => i % 2 === 1),
    ).toEqual(one.vPost);
  });

  test.each([
    [y, { nsave: 50 }, 'mixed poorly'],
    [[0, 0, 1, 0, 0], {}, 'barely identified'],
    [[3, 3, 3, 3], {}, "uses 'identity'"],
    [[3, 4, 3, 4, 5], { transformation: 'neg-bin' }, '1.21'],
  ])('warns (%#)', (counts, options, text) => {
    expect(warpDLM(counts, { ...quick, ...options }).warnings).toContainEqual(
      expect.stringContaining(text),
    );
  });
});

test('g rises, and its inverse undoes it, on any counts', () => {
  const counts = fc.array(fc.oneof(fc.nat(6), fc.nat(1e5)), { minLength: 3, maxLength: 30 });
  fc.assert(
    fc.property(counts, fc.constantFrom('np', 'pois', 'neg-bin'), (values, transformation) => {
      const { g, gInverse } = warpDLM(values, { transformation, nsave: 1, nburn: 0, seed: 1 });
      for (const count of values) {
        expect(g(count) < g(count + 0.5) && g(count + 0.5) < g(count + 1)).toBe(true);
        expectClose(gInverse(g(count + 0.5)), count + 0.5, { absolute: 1e-3 });
      }
    }),
  );
});

describe('forecasts and bands', () => {
  const fit = warpDLM(y, { seed: 1, nAhead: 3, yMax: 12 });

  test('the rows, the probabilities and the paths tell one story', () => {
    const { data, distributions } = fit.forecast(3, { predCred: 0.8 });
    const { probability, exceedance, cdf, quantile } = distributions[2];
    const mass = repeat(13, probability);
    const centre = sum(mass.map((p, j) => p * j));
    expect(data[2]).toMatchObject({
      time: 102,
      series: 'y',
      observation: null,
      lower: quantile(0.1),
      upper: quantile(0.9),
    });
    expectClose(
      [sum(mass), exceedance(3), exceedance(12), data[2].prediction, data[2].variance],
      [1, sum(mass.slice(4)), 0, centre, sum(mass.map((p, j) => p * (j - centre) ** 2))],
    );
    expect(cdf(data[2].upper - 1) < 0.9 && cdf(data[2].upper) >= 0.9).toBe(true);
    expectClose(mean(fit.fcPost.getColumn(2)), centre, { absolute: 0.07 });
  });

  test('the moments of large counts agree with the paths', () => {
    const large = warpDLM(
      y.map((count) => 1000 * count + 20_000),
      { transformation: 'sqrt', seed: 1, nsave: 20_000, nskip: 0, postPred: false },
    );
    const [{ prediction, variance: spread }] = large.forecast().data;
    expectClose(prediction, mean(large.fcPost.getColumn(0)), { absolute: 60 });
    expectClose(spread, variance(large.fcPost.getColumn(0)), { relative: 0.04 });
  });

  test('the level is on the count scale, and the predictive band holds the counts', () => {
    const level = fit.smoothedLevel();
    expectClose(
      mean(level.map((row) => row.level)),
      mean(fit.fitted().map(({ median }) => median)),
      { absolute: 0.1 },
    );
    expect(level.every((row) => row.lower < row.level && row.level < row.upper)).toBe(true);
    expect(level[27].lower).toBeGreaterThan(level[99].upper);
    expect(
      fit.fitted().filter((row) => row.lower <= row.observation && row.observation <= row.upper)
        .length,
    ).toBeGreaterThan(94);
  });
});

describe('with a season and a covariate', () => {
  const season = { period: 12, order: 1 };

  function simulate(seed) {
    const random = new Random(seed);
    const price = repeat(156, () => 50 + 10 * random.normal());
    let level = 10;
    const counts = price.map((x, t) => {
      level += 0.1 * random.normal();
      const z =
        level +
        1.5 * Math.cos((Math.PI * t) / 6) -
        0.8 * Math.sin((Math.PI * t) / 6) +
        0.05 * (x - 50) +
        0.7 * random.normal();
      return Math.floor((z / 2 + 1) ** 2);
    });
    const options = {
      transformation: 'sqrt',
      season,
      covariates: { price: price.slice(0, 144) },
      futureCovariates: { price: price.slice(144) },
    };
    return {
      future: counts.slice(144),
      fit: warpDLM(counts.slice(0, 144), { ...options, nsave: 250, nburn: 150, nskip: 0, seed }),
    };
  }

  test('the model is recovered, and 90% forecast intervals cover at least 87%', () => {
    const runs = repeat(40, simulate);
    const average = (draws) => mean(runs.map(({ fit }) => mean(draws(fit))));
    expect(runs[0].fit.effectNames).toEqual(['season.cos.1', 'season.sin.1', 'price']);
    expectClose(
      repeat(3, (j) => average((fit) => fit.effectPost.getColumn(j))),
      [1.5, -0.8, 0.05],
      { relative: 0.04 },
    );
    expectClose(
      average((fit) => fit.vPost),
      0.49,
      { relative: 0.05 },
    );
    const covered = runs.flatMap(({ fit, future }) =>
      fit
        .forecast(12, { predCred: 0.9 })
        .data.map(({ lower, upper }, h) => Number(lower <= future[h] && future[h] <= upper)),
    );
    expect(mean(covered)).toBeGreaterThanOrEqual(0.87);
    expect(mean(covered)).toBeLessThan(0.95);
  });

  test('an update uses up the future covariates, and a forecast says when it lacks them', () => {
    const { fit, future } = simulate(1);
    const next = fit.update(future.slice(0, 10));
    expectClose(
      next.logScores[0],
      Math.log(fit.forecast().distributions[0].probability(future[0])),
    );
    expect([fit.fcPost.columns, next.fcPost.columns]).toEqual([12, 2]);
    expectError(() => next.forecast(3), 'INVALID_ARGUMENT', 'next 3 values of "price"');
    expect(next.forecast(3, { covariates: { price: [1, 2, 3] } }).data).toHaveLength(3);
  });
});

describe('update', () => {
  test.each(['level', 'trend'])('agrees with a refit within Monte Carlo error, with %s', (type) => {
    const options = {
      type,
      transformation: 'sqrt',
      a0: 0,
      R0: 10,
      nsave: 10_000,
      postPred: false,
      seed: 1,
    };
    const counts = y.with(93, null);
    const [updated, refit] = [
      warpDLM(counts.slice(0, 90), options).update(counts.slice(90)),
      warpDLM(counts, options),
    ];
    const probabilities = (fit) =>
      fit.forecast(3).distributions.map(({ cdf }) => [0, 1, 2, 4].map(cdf));
    expectClose(probabilities(updated), probabilities(refit), { absolute: 0.012 });
    expectClose(mean(updated.vPost), mean(refit.vPost), { relative: 0.015 });
    expectClose(mean(updated.wPost.getColumn(0)), mean(refit.wPost.getColumn(0)), {
      relative: 0.08,
    });
    expectClose(updated.smoothedLevel()[99].level, refit.smoothedLevel()[99].level, {
      absolute: 0.1,
    });
    expect([updated.warnings, updated.logScores[3]]).toEqual([[], null]);
  });

  test('gives the same however the counts are split, and leaves the old fit alone', () => {
    const fit = warpDLM(y.slice(0, 80), quick);
    const before = fit.forecast().data;
    const [atOnce, inTwo] = [
      fit.update(y.slice(80)),
      fit.update(y.slice(80, 90)).update(y.slice(90)),
    ];
    expect([inTwo.logScores, inTwo.forecast().data, inTwo.fitted()]).toEqual([
      atOnce.logScores.slice(10),
      atOnce.forecast().data,
      atOnce.fitted(),
    ]);
    expect(fit.forecast().data).toEqual(before);
  });

  test('warns when the particles thin out', () => {
    const { warnings, logScores } = warpDLM(y, quick).update([500]);
    expect(warnings).toContainEqual(expect.stringContaining('thinned out'));
    expect(logScores[0]).toBeGreaterThan(-Infinity);
  });
});

test.each([
  [[1, 2, null], {}, 'TOO_FEW_OBSERVATIONS', 'at least 3'],
  [[1, -2, 3], {}, 'INVALID_DATA', 'y[1]'],
  [[1, 2, 3.5], {}, 'INVALID_DATA', '3.5'],
  [[1, 2, 9], { yMax: 5 }, 'INVALID_DATA', 'y[2] is 9, above yMax (5)'],
  [y, { y_max: 5 }, 'UNKNOWN_OPTION', 'Did you mean "yMax"?'],
  [y, { transformation: 'negbin' }, 'INVALID_ARGUMENT', 'Did you mean "neg-bin"?'],
  [y, { season: { period: 4, order: 3 } }, 'INVALID_ARGUMENT', 'season.order'],
  [y, { covariates: { x: [1] } }, 'INVALID_DATA', '100 times'],
  [y, { covariates: { x: y }, nAhead: 2 }, 'INVALID_ARGUMENT', 'futureCovariates'],
  [y, { nsave: 1e6 }, 'LIMIT_EXCEEDED', 'option postPred to false'],
])('bad input %#', (counts, options, code, message) => {
  expect(expectError(() => warpDLM(counts, options), code, message).name).toBe('UndulaError');
});
