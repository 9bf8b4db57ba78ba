import { expectError } from '#test/expect';
import { analyzeActigraphy } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';

const setting = { epoch: 300, start: '2024-03-01T09:00' };
/** Counts of five minutes, from a function of the hours since the first midnight. */
const record = (days, at) => Array.from({ length: 288 * days }, (_, i) => at(9 + (i + 0.5) / 12));
const cosine = (period) => (t) => 100 + 80 * Math.cos((2 * Math.PI * (t - 15)) / period);
const codes = ({ notices }) => notices.map(({ code }) => code);

test('a cosine has its closed forms', () => {
  const found = analyzeActigraphy(record(10, cosine(24)), setting);
  const window = (hours) => (80 * Math.sin((Math.PI * hours) / 24)) / ((Math.PI * hours) / 24);
  expect(found.IS).toBeCloseTo(1, 9);
  expect(found.IV).toBeCloseTo(2 - 2 * Math.cos(Math.PI / 12), 2);
  expect(found.L5).toEqual({ mean: expect.closeTo(100 - window(5), 1), start: 0.5 });
  expect(found.M10).toEqual({ mean: expect.closeTo(100 + window(10), 1), start: 10 });
  expect(found.period).toBeCloseTo(24, 2);
  expect(found.cosinor.acrophase.estimate).toBeCloseTo(15, 3);
  expect(found.fmm.cycle().peak).toBeCloseTo(15, 1);
  expect(found.notices).toEqual([]);
});

test('noise has an IV of 2, an IS of one over the days, and no rhythm', () => {
  const random = new Random(2);
  const found = analyzeActigraphy(
    record(20, () => random.uniform()),
    setting,
  );
  expect(Math.abs(found.IV - 2)).toBeLessThan(0.25);
  expect(Math.abs(found.IS - 1 / 20)).toBeLessThan(0.035);
  expect(found.summary()).toMatchObject({ period: null, acrophase: null });
});

test('a free-running rhythm gets its period and a warning', () => {
  const found = analyzeActigraphy(record(10, cosine(25)), setting);
  expect(found.period).toBeCloseTo(25, 1);
  expect(codes(found)).toContain('OTHER_PERIOD');
});

test('unworn time is left out across a knock, unless it is kept', () => {
  const minutes = Array.from({ length: 14_400 }, (_, i) =>
    i === 4000 ? 50 : i >= 3000 && i < 7000 ? 0 : cosine(24)(i / 60),
  );
  const found = analyzeActigraphy(minutes, { epoch: 60, start: '00:00' });
  expect(found.unworn).toEqual([{ from: 50, to: expect.closeTo(7000 / 60, 6) }]);
  expect(found.IS).toBeCloseTo(1, 3);
  expect(found.warnings).toEqual([]);
  const kept = analyzeActigraphy(minutes, { epoch: 60, start: '00:00', keepUnworn: true });
  expect(kept.IS).toBeLessThan(0.5);
  expect(kept.warnings[0]).toContain('day 3 02:00');
});

test("a mouse's still days are rest, but a few nights off the wrist are not", () => {
  const mouse = analyzeActigraphy(
    record(10, (t) => (t % 24 < 12 ? 0 : 300 + (t % 1))),
    setting,
  );
  expect([mouse.unworn, codes(mouse), mouse.relativeAmplitude]).toEqual([[], ['STILL_REST'], 1]);
  const off = record(10, (t) => (t > 48 && t < 144 && t % 24 < 8 ? 0 : cosine(24)(t)));
  expect(analyzeActigraphy(off, setting).unworn).toHaveLength(4);
});

test.for([
  [record(0.5, cosine(24)), setting, 'TOO_FEW_OBSERVATIONS', 'needs a whole day'],
  [[], setting, 'TOO_FEW_OBSERVATIONS', 'needs a whole day'],
  [record(3, () => 0), setting, 'INVALID_DATA', 'constant'],
  [record(3, cosine(24)), { epoch: 7200 }, 'INVALID_ARGUMENT', 'epoch'],
  [record(3, cosine(24)), { epoch: 300, start: '2024-02-30' }, 'INVALID_ARGUMENT', 'start'],
])('bad input %# is refused', ([counts, options, code, words]) => {
  expectError(() => analyzeActigraphy(counts, options), code, words);
});
