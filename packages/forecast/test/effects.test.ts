import { Random } from '@undula/linalg-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Effect, estimateEffect } from '../src/index.js';

const make = (length, at) => Array.from({ length }, (_, t) => at(t));
const codes = ({ notices }: Effect) => notices.map(({ code }) => code);
const holds = ({ lower, upper }, truth) => lower <= truth && truth <= upper;

/** Series that share a random walk, and one that does not. */
function simulate(seed, length = 72) {
  const random = new Random(seed);
  let level = 200;
  const walk = make(length, () => (level += 4 * random.normal()));
  const follow = () => walk.map((value) => value + random.normal());
  const noise = make(length, () => 50 + random.normal());
  return { y: follow(), north: follow(), south: follow(), noise };
}
const raise = (values, from, by) => values.map((value, t) => (t < from ? value : value + by));

test('a planted effect is found with the control that matters, and more surely than without', () => {
  const { y, north, noise } = simulate(1);
  const options = { from: 60, seed: 1 };
  const effect = estimateEffect(raise(y, 60, 10), { ...options, controls: { north, noise } });
  expect(holds(effect.total, 120)).toBe(true);
  expect(holds(effect.percent, (100 * 120) / y.slice(60).reduce((a, b) => a + b))).toBe(true);
  expect(effect.probabilityOfRise).toBeGreaterThan(0.99);
  expect(effect.controls.map(({ used }) => used)).toEqual([true, false]);
  expect(effect.warnings).toEqual([]);
  expect(String(effect)).toMatch(/higher than expected.*Controls used: "north".*cause only if/s);
  const { total } = estimateEffect(raise(y, 60, 10), options);
  expect(total.upper - total.lower).toBeGreaterThan(4 * (effect.total.upper - effect.total.lower));
});

test('for white noise, the interval is a little wider than that of a t test', () => {
  const random = new Random(2);
  const y = make(206, () => random.normal());
  const effect = estimateEffect(y, { from: 200, periods: [], seed: 1 });
  const ratio = (effect.total.upper - effect.total.lower) / (2 * 1.97 * Math.sqrt(6 + 36 / 200));
  expect(ratio).toBeGreaterThan(0.85);
  expect(ratio).toBeLessThan(1.3);
  expect([effect.percent.estimate, codes(effect)]).toEqual([NaN, ['NO_PERCENTAGE']]);
});

test('a gap in a control widens the interval where it is', () => {
  const { y, north } = simulate(3);
  const gapped = north.map((value, t) => (t % 9 === 4 || t >= 68 ? null : value));
  const effect = estimateEffect(y, {
    from: 60,
    controls: { gapped, none: y.map(() => null) },
    seed: 1,
  });
  const widths = effect.data.map(({ expected }) => expected.upper - expected.lower);
  expect(widths[11]).toBeGreaterThan(3 * widths[0]);
  expect(codes(effect)).toEqual(['UNUSABLE_CONTROL', 'EFFECT_GAPS']);
});

test('it warns of an earlier change, a short history and an affected control', () => {
  const { y, north, south } = simulate(4);
  const options = { from: 60, seed: 1 };
  expect(codes(estimateEffect(raise(y, 52, 30), { ...options, controls: { north } }))).toContain(
    'PLACEBO_FAILED',
  );
  expect(codes(estimateEffect(y, { from: 10, to: 14, seed: 1 }))).toContain('SHORT_HISTORY');
  const controls = { north: raise(north, 60, 150) };
  expect(estimateEffect(y, { ...options, controls }).notices).toMatchObject([
    { code: 'CONTROL_AFFECTED', series: ['north'] },
  ]);
  expect(estimateEffect(y, { ...options, controls: { north, south } }).warnings).toEqual([]);
});

test('dates stand for indices', () => {
  const { y } = simulate(5, 40);
  const options = { step: 'month', start: '2020-01-01', seed: 1 };
  const dated = estimateEffect(y, { ...options, from: '2022-07-01', to: new Date('2022-12-31') });
  expect(dated).toEqual(estimateEffect(y, { ...options, from: 30, to: 35 }));
  const between = estimateEffect(y, { ...options, from: '2022-07-15' });
  expect([between.from, between.notices[0].times]).toEqual([31, [30]]);
});

test('covariates, holidays and closed days are not taken for an effect', () => {
  const random = new Random(6);
  const sale = make(112, (t) => Number(t % 11 === 0 || t > 104));
  const off = [10, 37, 60, 100];
  const y = make(112, (t) =>
    t % 7 === 6 ? 0 : 100 + 40 * sale[t] - 50 * Number(off.includes(t)) + 2 * random.normal(),
  );
  const { total, data } = estimateEffect(y, {
    step: 'day',
    start: '2024-01-01',
    from: 98,
    covariates: { sale },
    holidays: off.map((t) => new Date(Date.UTC(2024, 0, 1 + t))),
    seed: 1,
  });
  expect(holds(total, 0) && total.upper - total.lower < 80).toBe(true);
  expect(data[6].expected).toEqual({ estimate: 0, lower: 0, upper: 0 });
});

test('small counts have whole bounds that are not negative', () => {
  const random = new Random(7);
  const y = make(
    80,
    (t) => make(20, () => random.uniform() < (t < 60 ? 0.04 : 0.2)).filter(Boolean).length,
  );
  const { expected, total, data } = estimateEffect(y, { from: 60, seed: 1 });
  expect(holds(expected, 16) && total.lower > 0).toBe(true);
  expect(data[0].expected.lower).toBe(0);
});

test.each([
  [{}, /from must be an index or a date/],
  [{ from: 30 }, /runs from time 0 to time 29/],
  [{ from: 3 }, /at least 6 values/],
  [{ from: 20, to: 10 }, /before the first time/],
  [{ from: '2020-01-01' }, /no dates/],
  [{ from: 'soon', step: 'day', start: '2020-01-01' }, /a time such as 2020-01-01/],
  [{ from: 20, controls: { a: [1, 2] } }, /has 2 values/],
  [{ from: 20, control: {} }, /controls/],
])('%j is refused', (options, message) => {
  expect(() => estimateEffect(simulate(8, 30).y, options as never)).toThrow(message);
});

test('for any series, the parts add up, and what came after the change does not move what was expected', () => {
  const value = fc.oneof(
    { weight: 9, arbitrary: fc.integer({ min: 0, max: 60 }) },
    { weight: 1, arbitrary: fc.constant(null) },
  );
  const series = fc.array(value, { minLength: 18, maxLength: 30 });
  const unit = fc.constantFrom(1, 0, 1e-7, -0.3, 1e12);
  fc.assert(
    fc.property(series, unit, (values, size) => {
      const past = values.map((each) => (each === null ? null : each * size + 0));
      const options = { from: past.length, nsim: 200, seed: 1 };
      const effect = estimateEffect([...past, size, null, 2 * size], options);
      const { total, data, expected } = effect;
      const added = data.reduce((sum, step) => sum + (step.effect?.estimate ?? 0), 0);
      const slack = 1e-9 * (Math.abs(expected.estimate) + Math.abs(total.estimate)) + 1e-15;
      expect(Math.abs(added - total.estimate)).toBeLessThan(slack);
      expect(data[2].cumulative.lower).toBe(total.lower);
      expect(holds(total, total.estimate)).toBe(true);
      expect(estimateEffect([...past, 9 * size, null, size], options).expected).toEqual(expected);
    }),
    { numRuns: 15, seed: 1 },
  );
});
