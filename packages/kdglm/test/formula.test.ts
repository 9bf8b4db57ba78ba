import { expectClose, expectError } from '#test/expect';
import { seatbelts } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { expect, test } from 'vitest';
import { counts, logLike, plain, repeat } from './models';

const table = {
  ...seatbelts,
  y: seatbelts.DriversKilled,
  quarter: repeat(192, (t) => `Q${Math.floor((t % 12) / 3) + 1}`),
  all: seatbelts.drivers.map((x, t) => x + seatbelts.front[t] + seatbelts.rear[t]),
};
const rows = (from, to) =>
  Object.fromEntries(Object.entries(table).map(([name, values]) => [name, values.slice(from, to)]));
const poisson = (formula, options) =>
  k.kdglm(formula, { family: 'Poisson', data: table, ...options });

test("each term is its block, with the formula's defaults, in either spelling", () => {
  const { PetrolPrice: x, law } = table;
  const formula =
    'y ~ pol(2, c(0.9, 1)) + reg(PetrolPrice, max.lag = 1, D = 1) + AR(1, noiseVar = 0.01, a1.coef = 0.5) + TF(law, noise.disc = 0.9) + har(12, X = law) + noise()';
  const blocks = [
    k.polynomialBlock({ rate: 1 }, { order: 2, D: [0.9, 1], R1: 9 }),
    k.regressionBlock({ rate: x }, { maxLag: 1 }),
    k.tfBlock({ rate: 1 }, { noiseVar: 0.01, a1Coef: 0.5, R1: 9 }),
    k.tfBlock({ rate: 1 }, { noiseDisc: 0.9, pulse: law, R1: 9 }),
    k.harmonicBlock({ rate: law }, { period: 12, D: 0.98 }),
    k.noiseBlock({ rate: 1 }),
  ];
  expect(plain(poisson(formula, { pMonit: 0.1, discounts: 'r' }).filtered)).toEqual(
    plain(k.fitModel(blocks, counts(table.y), { pMonit: 0.1 }).filtered),
  );
});

test('block terms come first, and pol takes the place of the intercept', () => {
  expect(poisson('y ~ law + har(12)').stateNames).toEqual([
    'Var.Sazo.Main',
    'Var.Sazo.Aux',
    '(Intercept)',
    'law',
  ]);
  expect(poisson('y ~ quarter + pol()').stateNames).toEqual([
    'Var.Poly',
    'quarterQ2',
    'quarterQ3',
    'quarterQ4',
  ]);
  expect(k.kdglm('y ~ . - 1', { family: 'NORMAL', data: [{ y: 1, x: 2 }] }).stateNames).toEqual([
    'x',
    '(Intercept)',
  ]);
});

test('an offset is a column, an expression, values or a term', () => {
  const expected = logLike(poisson('y ~ 1', { offset: table.kms }));
  const others = [
    poisson('y ~ 1', { offset: 'kms' }),
    poisson('y ~ offset(log(kms))'),
    poisson('y ~ offset(log(sqrt(kms)))', { offset: 'sqrt(kms)' }),
  ];
  expectClose(
    others.map((fit) => logLike(fit)),
    repeat(3, expected),
  );
});

test.each([
  [
    'y ~ pol() + quarter + scale(PetrolPrice) + reg(law, 2, FALSE, D = 1)',
    { family: 'poisson', offset: 'kms' },
  ],
  ['log(y) ~ quarter + offset(log(kms))', { family: 'gaussian', V: '~ PetrolPrice' }],
  [
    ['log(front) ~ 1', 'log(rear) ~ quarter'],
    {
      family: 'normal',
      V: [
        [0.02, 0.01],
        [0.01, 0.02],
      ],
    },
  ],
  [['front ~ 1', 'rear ~ har(12)'], { family: 'poisson' }],
  ['y ~ TF(cbind(law, PetrolPrice), noise.var = 0.01, a1.coef = 0)', { family: 'Gamma', phi: 50 }],
  [['front ~ quarter', 'rear ~ har(12)'], { family: 'Multinom', N: 'all' }],
])('%s reads new rows as it read the old', (formula, options) => {
  const start = k.kdglm(formula, { ...options, data: rows(0, 190) });
  const unobserved = { ...rows(190), y: [null, null], front: [null, null], rear: [null, null] };
  const ahead = start.forecast(2, { newData: rows(190) });
  // A Poisson does not suit these counts, which the self-check may say.
  expect(ahead.notices.filter(({ code }) => code !== 'RECENT_MISSES')).toEqual([]);
  expect(ahead.data).toEqual(start.update(unobserved).coef({ lag: 1, tEval: ahead.times }).data);

  // scale() keeps the first table's mean, so the refit is given the same numbers.
  const fixed = (text) => text.replace('scale(PetrolPrice)', 'PetrolPrice');
  // The default discounts and centres would follow the longer table too.
  const fit = (data) => k.kdglm([formula].flat().map(fixed), { ...options, data, discounts: 'r' });
  expect(plain(fit(rows(0, 190)).update(rows(190)).smoothed)).toEqual(plain(fit(table).smoothed));
});

test.each([
  [
    () => poisson('y ~ law + log(kms)', { offset: 'all' }).forecast(1, { newData: { law: [1] } }),
    'UNKNOWN_COLUMN',
    'future values of "kms", "all". Set option newData',
  ],
  [() => poisson('y ~ law').forecast(2, { newData: { law: [1] } }), 'INVALID_DATA', '1 rows'],
  [() => poisson('y ~ plo(2)'), 'INVALID_FORMULA', 'Did you mean "pol"?'],
  [() => poisson('y ~ pol(2):law'), 'INVALID_FORMULA', 'a term of its own'],
  [() => poisson('y ~ har(12, oder = 2)'), 'UNKNOWN_OPTION', 'Did you mean "order"?'],
  [() => poisson('y ~ law + pol(D = 2)'), 'INVALID_ARGUMENT', /at most 1.*\n.*\n {12}\^{10}$/],
  [() => poisson('PetrolPrice ~ 1'), 'INVALID_DATA', 'whole number'],
  [() => poisson('~ law'), 'INVALID_FORMULA', 'response'],
  [() => poisson('y ~ 0'), 'INVALID_FORMULA', 'no terms'],
  [() => poisson('y ~ 1', { family: 'poison' }), 'INVALID_ARGUMENT', 'Did you mean "poisson"?'],
  [() => poisson('y ~ 1', { phi: 1 }), 'INVALID_ARGUMENT', 'does not take phi'],
  [() => poisson('y ~ 1', { family: 'gamma', phi: '~ 1' }), 'INVALID_ARGUMENT', 'the known shape'],
  [() => poisson('y ~ 1', { family: 'multinom' }), 'INVALID_ARGUMENT', 'Set option N'],
  [
    () => poisson('drivers ~ 1', { family: 'multinom', N: 'front' }),
    'INVALID_DATA',
    'more than the total',
  ],
])('bad input %#', (action, code, message) => {
  expect(expectError(action, code, message).name).toBe('UndulaError');
});
