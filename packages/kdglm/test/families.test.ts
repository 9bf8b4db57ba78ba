import { expectClose, expectError } from '#test/expect';
import { euStockMarkets, seatbelts } from '@undula/datasets';
import * as k from '@undula/kdglm';
import { expect, test } from 'vitest';
import { changes, counts, logLike, passengers, plain, repeat, trend } from './models';

const { drivers, front, rear } = seatbelts;
const two = k.blockMult(k.polynomialBlock({ p: 1 }, { D: 0.9 }), 2);
const shares = (options) => k.fitModel(two, { y: k.multinom({ p: ['p.1', 'p.2'], ...options }) });
const [dax, ftse] = ['DAX', 'FTSE'].map((name) => changes(euStockMarkets[name].slice(0, 31)));

test('baseClass picks the base, and the series keep their order', () => {
  const moved = shares({ data: { rear, drivers, front }, baseClass: 'rear' });
  const last = shares({ data: { drivers, front, rear } });
  const [a, b] = [moved, last].map((fit) => fit.coef({ lag: 1, tEval: 50 }).data);
  expect(plain(moved.filtered)).toEqual(plain(last.filtered));
  expect(a).toEqual([b[2], b[0], b[1]]);
});

test("a multinomial's offset shifts the log odds", () => {
  const data = { drivers, front, rear };
  const shifted = k.superpose(
    [2, 3].map((offset, i) =>
      k.polynomialBlock({ [`p.${i + 1}`]: 1 }, { D: 0.9, a1: Math.log(offset / 4) }),
    ),
  );
  const fit = shares({ data, offset: repeat(192, [2, 3, 4]) });
  expectClose(
    logLike(fit),
    logLike(k.fitModel(shifted, { y: k.multinom({ p: ['p.1', 'p.2'], data }) })),
    { relative: 1e-8 },
  );
});

test('a missing or zero offset skips its time, like a missing value', () => {
  const fit = (data, offset) => plain(k.fitModel(trend, counts(data, { offset })).filtered);
  expect(fit([5, 6, 0, 8, 9], [2, 2, 0, null, 2])).toEqual(fit([5, 6, null, null, 9], 2));
});

test('V, Tau and Sd say the same, known or unknown', () => {
  const known = (spread) =>
    logLike(
      k.fitModel(two, { y: k.normal({ mu: ['p.1', 'p.2'], data: { dax, ftse }, ...spread }) }),
    );
  const expected = known({
    V: [
      [4, 1],
      [1, 1],
    ],
  });
  expectClose(
    [
      known({
        Tau: [
          [1 / 3, -1 / 3],
          [-1 / 3, 4 / 3],
        ],
      }),
      known({
        Sd: [
          [2, 0.5],
          [0.5, 1],
        ],
      }),
    ],
    [expected, expected],
  );

  const unknown = (name, R1) => {
    const blocks = [
      two,
      k.blockMult(k.polynomialBlock({ s: 1 }, { R1 }), 2),
      k.polynomialBlock({ r: 1 }, { R1: 0.1 }),
    ];
    return logLike(
      k.fitModel(blocks, {
        y: k.normal({
          mu: ['p.1', 'p.2'],
          [name]: [
            ['s.1', 'r'],
            ['r', 's.2'],
          ],
          data: { dax, ftse },
        }),
      }),
    );
  };
  expectClose([unknown('Tau', 1), unknown('Sd', 0.25)], repeat(2, unknown('V', 1)));
});

test('a multivariate normal uses the entries that it has', () => {
  const blocks = [
    two,
    k.polynomialBlock({ s: 1 }),
    k.polynomialBlock({ t: 1 }),
    k.polynomialBlock({ r: 1 }),
  ];
  const fit = (options) => k.fitModel(blocks, { y: k.normal(options) });
  for (const [V, alone] of [
    [
      [
        [4, 1],
        [1, 2],
      ],
      2,
    ],
    [
      [
        ['s', 'r'],
        ['r', 't'],
      ],
      't',
    ],
  ]) {
    const [half, single] = [
      fit({ mu: ['p.1', 'p.2'], V, data: { dax: repeat(30, null), ftse } }),
      fit({ mu: 'p.2', V: alone, data: ftse }),
    ];
    expectClose([plain(half.filtered), logLike(half)], [plain(single.filtered), logLike(single)], {
      absolute: 1e-12,
    });
  }
});

test('the data are copied, so a later change to them changes nothing', () => {
  const data = [...passengers];
  const outcomes = counts(data);
  data.fill(0);
  expect(logLike(k.fitModel(trend, outcomes))).toBe(logLike(k.fitModel(trend, counts(passengers))));
});

test.each([
  [
    () => counts([1, 2.5]),
    'INVALID_DATA',
    'data[1] must be a whole number of at least 0, but it is 2.5',
  ],
  [() => counts([1, 2], { offset: [1] }), 'INVALID_DATA', 'offset has 1 values'],
  [() => counts([1, 2], { offset: [1, -1] }), 'INVALID_DATA', 'offset[1]'],
  [() => k.gamma({ mu: 'mu', phi: 1, data: [1, 0] }), 'INVALID_DATA', 'above 0'],
  [() => k.normal({ mu: 'mu', V: 1, Sd: 1, data: [1] }), 'INVALID_ARGUMENT', 'exactly one'],
  [
    () =>
      k.normal({
        mu: ['a', 'b'],
        V: [
          [1, 2],
          [2, 1],
        ],
        data: { dax, ftse },
      }),
    'INVALID_ARGUMENT',
    'positive definite',
  ],
  [() => shares({ data: { drivers, front } }), 'INVALID_DATA', '3 series'],
  [
    () => shares({ data: { drivers, front, rear }, baseClass: 'raer' }),
    'INVALID_ARGUMENT',
    'Did you mean "rear"?',
  ],
  [() => k.fitModel(trend, counts([1]).y), 'INVALID_ARGUMENT', '{ y: poisson(…) }'],
  [
    () => k.fitModel(trend, { a: counts([1]).y, b: counts([1, 2]).y }),
    'INVALID_DATA',
    'equally long',
  ],
  [() => k.fitModel(trend, counts([])), 'TOO_FEW_OBSERVATIONS', 'empty'],
])('bad input %#', (action, code, message) => {
  expect(expectError(action, code, message).name).toBe('UndulaError');
});
