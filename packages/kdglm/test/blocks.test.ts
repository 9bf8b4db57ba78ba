import { expectClose, expectError } from '#test/expect';
import * as k from '@undula/kdglm';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { counts, passengers, plain, repeat, season, trend } from './models';

/** The states' moments when the data say next to nothing, which shows a block's own dynamics. */
function unobserved(block, length = 3) {
  const [mu] = block.predictorNames;
  const { filtered } = k.fitModel(block, { y: k.normal({ mu, V: 1e30, data: repeat(length, 0) }) });
  return { means: filtered.mean.to2DArray(), covs: filtered.cov.toJSON() };
}

const tiny = { absolute: 1e-12 };

describe('dynamics', () => {
  test('D, H and h may vary with time, and the last value holds', () => {
    const block = k.polynomialBlock(
      { mu: 1 },
      { R1: 1, D: [1, 0.5, 1], H: [0, 0, 3], h: [0, 2, 5] },
    );
    expectClose(
      Object.values(unobserved(block)),
      [
        [[0], [2], [7]],
        [[[1]], [[2]], [[5]]],
      ],
      tiny,
    );
    const fit = k.fitModel(block, { y: k.normal({ mu: 'mu', V: 1e30, data: [0, 0, 0] }) });
    expectClose(fit.forecast(1).thetaMean.get(0, 0), 12);
  });

  test('byTime takes a vector or a matrix for each time, and ml-matrix serves as a matrix', () => {
    const H = {
      byTime: [
        0,
        [1, 2],
        new Matrix([
          [2, 1],
          [1, 2],
        ]),
      ],
    };
    const { covs } = unobserved(k.regressionBlock({ mu: 1 }, { maxLag: 1, R1: 0, H }));
    expectClose(
      covs[2],
      [
        [3, 1],
        [1, 4],
      ],
      tiny,
    );
  });

  test("a polynomial's single H and h go to the level alone", () => {
    const { means, covs } = unobserved(
      k.polynomialBlock({ mu: 1 }, { order: 2, R1: 0, H: 2, h: 1 }),
    );
    expectClose(
      [means[2], covs[2]],
      [
        [2, 0],
        [
          [4, 0],
          [0, 0],
        ],
      ],
      tiny,
    );
  });

  test('an intervention overwrites h, H, G and F at its times only', () => {
    const level = k.polynomialBlock({ mu: 1 }, { a1: 1, R1: 1 });
    const changed = k.intervention(k.intervention(level, { time: [1, 3], h: [10, 100] }), {
      time: 2,
      G: 2,
      H: 1,
      F: 5,
    });
    const fit = k.fitModel(changed, { y: k.normal({ mu: 'mu', V: 1e30, data: repeat(5, 0) }) });
    expectClose(fit.filtered.mean.getColumn(0), [1, 11, 22, 122, 122]);
    expectClose(fit.coef({ lag: 1 }).lambdaCov.toJSON().flat(2), [1, 1, 125, 5, 5]);
  });

  test('a noise block with H has that fixed variance', () => {
    expectClose(unobserved(k.noiseBlock({ mu: 1 }, { H: 0.3 })).covs.flat(2), [0.3, 0.3, 0.3]);
  });

  test('a transfer function builds up each pulse, for one process or for several', () => {
    const options = { noiseVar: 0, a1Coef: 0.5, pulse: { a: [0, 1, 0], b: [0, 0, 1] } };
    expectClose(
      unobserved(k.tfBlock({ mu: 1 }, { ...options, a1Pulse: [4, 10] })).means[2],
      [12, 0.5, 4, 10],
      tiny,
    );
    expectClose(
      unobserved(k.tfBlock({ mu: 1, nu: 1 }, { ...options, a1Pulse: 4, multiStates: true }))
        .means[2],
      [2, 4, 0.5, 4],
      tiny,
    );
  });

  test('zeroFill: false takes the first rows as lags, whether or not the outcome has them', () => {
    const block = k.regressionBlock(
      { rate: [1, 2, 3, 4] },
      { maxLag: 2, zeroFill: false, a1: [1, 10, 100], R1: 0 },
    );
    for (const data of [
      [0, 0, 5, 5],
      [5, 5],
    ]) {
      const fit = k.fitModel(block, { y: k.normal({ mu: 'rate', V: 1, data }) });
      expect(fit.coef({ lag: 1 }).data.map((row) => [row.observation, row.prediction])).toEqual([
        [5, 123],
        [5, 234],
      ]);
      expect(fit.forecast(1, { covariates: { 'Var.Reg': 5 } }).data[0].prediction).toBe(345);
    }
  });
});

describe('priors', () => {
  const three = k.blockMult(k.polynomialBlock({ mu: 1 }, { D: 0.9, a1: 1 }), 3);

  test('a weighted zero sum is J R1 Jᵀ, as in R', () => {
    const { means, covs } = unobserved(k.zeroSumPrior(three, { weights: [1, 2, 3] }));
    expectClose(
      [means[0], covs[0]],
      [
        [0, 0, 0],
        [
          [9.5, -1, -2.5],
          [-1, 6.5, -4],
          [-2.5, -4, 3.5],
        ],
      ],
      tiny,
    );
  });

  test('CAR keeps the variance of each connected set, and of states outside varIndex', () => {
    const adjMatrix = [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 0],
    ];
    const block = k.carPrior(k.superpose(k.polynomialBlock({ mu: 1 }, { R1: 7 }), three), {
      adjMatrix,
      scale: 'scale',
      rho: 0.5,
      varIndex: [1, 2, 3],
    });
    // The pair's difference has eigenvalue 1 + ρ.
    const [same, apart] = [4.5 + 4 / 3, 4.5 - 4 / 3];
    expectClose(
      unobserved(k.specify(block, { scale: 2 })).covs[0],
      [
        [7, 0, 0, 0],
        [0, same, apart, 0],
        [0, apart, same, 0],
        [0, 0, 0, 9],
      ],
      tiny,
    );
  });

  test('a joint prior discounts its square by the mean of the discounts', () => {
    const blocks = k.superpose([0.4, 0.6].map((D) => k.polynomialBlock({ mu: 1 }, { D })));
    expectClose(
      unobserved(
        k.jointPrior(blocks, {
          R1: [
            [2, 1],
            [1, 2],
          ],
        }),
      ).covs[1],
      [
        [4, 2],
        [2, 4],
      ],
      tiny,
    );
  });
});

describe('composition', () => {
  test('specify gives the fit that the numbers would', () => {
    const labelled = k.polynomialBlock(
      { rate: 'w' },
      { order: 2, D: 'D', a1: ['a', 0], R1: ['R', 1], H: 'H' },
    );
    expect(labelled.hyperparameters.toSorted()).toEqual(['D', 'H', 'R', 'a', 'w']);
    const block = k.specify(k.specify(labelled, { w: 1, D: 0.95 }), { a: 0, R: 9, H: 0 });
    expect(plain(k.fitModel(block, counts(passengers)).filtered)).toEqual(
      plain(k.fitModel(trend, counts(passengers)).filtered),
    );
  });

  test('copies keep their latent loadings, and pad their counters', () => {
    const pair = k.superpose(
      k.polynomialBlock({ a: 1 }, { a1: 2 }),
      k.polynomialBlock({ b: 'a' }, { a1: 3 }),
    );
    const copies = k.blockMult(k.blockRename(pair, ['u', 'v']), 10);
    expect(copies.hyperparameters).toEqual([]);
    expect([copies.predictorNames[10], copies.stateNames[0]]).toEqual(['v.01', 'Var.Poly.01']);
    expect(
      k.fitModel(copies, { y: k.normal({ mu: 'v.07', V: 1, data: [0] }) }).coef({ lag: 1 }).data[0]
        .prediction,
    ).toBe(6);
  });

  test('a block prints itself', () => {
    const block = k.intervention(k.superpose(trend, k.noiseBlock({ rate: 1 }, { R1: 'size' })), {
      time: 5,
      varIndex: 'Var.Poly.Level',
      H: 1,
    });
    expect(String(block).split('\n')).toEqual([
      'Block of 3 states',
      'name      states  labels',
      'Var.Poly       2  Level, Slope',
      'Noise          1',
      'Linear predictors: rate',
      'Hyperparameters to specify: size',
      'Interventions at: 5',
    ]);
  });
});

const fit = (blocks, options) => k.fitModel(blocks, counts([1, 2, 3, 4]), options);
const level = (options, weights = { rate: 1 }) => k.polynomialBlock(weights, options);

test('a missing covariate counts as 0, with a warning', () => {
  const [gap, zero] = [null, 0].map((value) =>
    fit(k.regressionBlock({ rate: [1, value, true, 1] })),
  );
  expect([plain(gap.filtered), gap.warnings]).toEqual([
    plain(zero.filtered),
    [expect.stringContaining('first at time 1')],
  ]);
});

test('a monitor with nothing to watch, and an intervention that the data never reach, bring warnings', () => {
  const { warnings } = fit(k.intervention(season, { time: 4, H: 1 }), { pMonit: 0.05 });
  expect(warnings).toEqual([
    expect.stringContaining('no state is monitored'),
    expect.stringContaining('after the data'),
  ]);
});

test.each([
  [
    () => level({ D: 1.2 }),
    'INVALID_ARGUMENT',
    'D must be a number above 0 and at most 1, but it is 1.2',
  ],
  [() => level({ oder: 2 }), 'UNKNOWN_OPTION', 'Did you mean "order"?'],
  [() => level({ R1: -1 }), 'INVALID_ARGUMENT', 'R1 must be a number of at least 0'],
  [
    () =>
      level({
        order: 2,
        R1: [
          [1, 0.5],
          [0, 1],
        ],
      }),
    'INVALID_ARGUMENT',
    'symmetric',
  ],
  [
    () =>
      fit(
        level({
          order: 2,
          R1: [
            [1, 2],
            [2, 1],
          ],
        }),
      ),
    'INVALID_ARGUMENT',
    'positive semi-definite',
  ],
  [() => fit(level({ D: [0.9, 0.9] })), 'INVALID_ARGUMENT', 'D has 2 values'],
  [() => level({}, {}), 'INVALID_ARGUMENT', '{ rate: 1 }'],
  [() => k.harmonicBlock({ rate: 1 }, { period: 4, order: 3 }), 'INVALID_ARGUMENT', 'at most 2'],
  [() => k.tfBlock({ rate: 1 }, { order: 1 }), 'INVALID_ARGUMENT', 'noiseVar or noiseDisc'],
  [
    () => k.tfBlock({ rate: 1 }, { order: 2, noiseVar: 1, arSupport: 'constrained' }),
    'INVALID_ARGUMENT',
    'order 1',
  ],
  [() => fit(level({ D: 'D.level' })), 'INVALID_MODEL', '"D.level"'],
  [
    () => k.specify(level({ D: 'D.level' }), { 'D.levl': 1 }),
    'UNKNOWN_OPTION',
    'Did you mean "D.level"?',
  ],
  [() => fit(level({}, { rates: 1 })), 'INVALID_MODEL', 'Did you mean "rates"?'],
  [() => fit([level({}, { rate: 'b' }), level({}, { b: 'rate' })]), 'INVALID_MODEL', 'cycle'],
  [
    () => fit(k.regressionBlock({ rate: [1, 2] }, { name: 'price' })),
    'INVALID_DATA',
    '"price" has 2 values',
  ],
  [
    () => fit(k.zeroSumPrior(k.superpose(level({ D: 0.9 }), level()))),
    'INVALID_MODEL',
    'one discount',
  ],
  [() => k.intervention(trend, { time: 1, varIndex: 2, D: 0.5 }), 'INVALID_ARGUMENT', 'varIndex'],
  [() => k.blockMult(trend, 1e6), 'LIMIT_EXCEEDED', 'states'],
])('bad input %#', (action, code, message) => {
  expect(expectError(action, code, message).name).toBe('UndulaError');
});
