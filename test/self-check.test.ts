import { autoModel } from '@undula/forecast';
import { kdglm } from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

function simulate(length, mean, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length }, (_, t) => Math.round(mean(t) + 3 * random.normal()));
}
const fixed = (y, formula = 'y ~ pol(D = 1, a1 = 100, R1 = 1e4)') =>
  kdglm(formula, { family: 'normal', V: 9, data: { y } });
const codesOf = (fit, steps = 3) => fit.forecast(steps).notices.map(({ code }) => code);

test.each([
  ['RECENT_MISSES', () => codesOf(fixed(simulate(80, (t) => 100 + (t > 72 ? 15 * (-1) ** t : 0))))],
  ['ONE_SIDED_ERRORS', () => codesOf(fixed(simulate(80, () => 100).fill(104, 70)))],
  ['WORSE_THAN_NAIVE', () => codesOf(fixed(simulate(80, (t) => 100 + 2 * t)))],
  ['BREAKS_WITH_DATA', () => codesOf(fixed(simulate(80, (t) => 100 + 2 * t)))],
  [
    'BEYOND_THE_DATA',
    () =>
      codesOf(
        fixed(
          simulate(60, (t) => 140 - 2 * t),
          'y ~ pol(2, D = 1, R1 = 1e5)',
        ),
        20,
      ),
  ],
  ['LOW_LAST_VALUE', () => codesOf(autoModel(simulate(80, () => 40).with(79, 26)))],
  [
    'FAR_HORIZON',
    () =>
      codesOf(
        warpDLM(
          simulate(20, () => 30),
          { nsave: 200, nburn: 200, seed: 1 },
        ),
        15,
      ),
  ],
])('a forecast warns of %s', (code, run) => {
  expect(run()).toContain(code);
});

test('a model that is right is seldom doubted', () => {
  const doubted = Array.from(
    { length: 200 },
    (_, seed) => codesOf(fixed(simulate(60, () => 100, seed))).length > 0,
  );
  expect(doubted.filter(Boolean).length).toBeLessThan(8);
});

test('warpdlm doubts a low last count, and seldom a steady series', () => {
  const codes = (y) =>
    codesOf(warpDLM(y, { transformation: 'sqrt', nsave: 300, nburn: 300, seed: 1 }));
  expect(codes(simulate(80, () => 40).with(79, 20))).toContain('LOW_LAST_VALUE');
  const steady = Array.from({ length: 30 }, (_, seed) => codes(simulate(60, () => 40, seed)));
  expect(steady.filter((found) => found.length > 0).length).toBeLessThan(3);
});
