import { delineateECG, variability } from '@undula/ecg';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';
import { normal, simulate, ventricular } from './simulate.js';

/** Intervals whose LF and HF power are half the squares of 40 and 20 ms, on a slow swing that is in neither. */
function swinging(seconds, mean = 0.8) {
  const wave = (height, hertz, time) => height * Math.sin(2 * Math.PI * hertz * time);
  const at = (t) => mean + wave(0.04, 0.1, t) + wave(0.02, 0.25, t) + wave(0.06, 0.008, t);
  const intervals = [];
  for (let time = 0; time < seconds; time += intervals.at(-1))
    intervals.push(at(time + at(time + at(time))));
  return intervals;
}
const codes = ({ notices }) => notices.map(({ code, severity }) => `${severity} ${code}`);
const near = (value, truth, share) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);

test('the measures in time are those of the definitions', () => {
  // The changes are 60, −50, −30 and 70 ms, and the sums 1660, 1670, 1590 and 1630.
  const found = variability([800, 860, 810, 780, 850]);
  const ms = (value) => expect.closeTo(value / 1000, 12);
  expect(found).toMatchObject({
    count: 5,
    leftOut: 0,
    meanNN: ms(820),
    SDNN: ms(Math.sqrt(4600 / 4)),
    RMSSD: ms(Math.sqrt(11900 / 4)),
    pNN50: 40,
    SD1: ms(Math.sqrt(11275 / 6)),
    SD2: ms(Math.sqrt(3875 / 6)),
    LF: undefined,
    HF: undefined,
  });
  expect(codes(found)).toEqual(['note INTERVAL_UNIT', 'warning SHORT_TACHOGRAM']);
});

test('no change is taken across an interval that is left out', () => {
  const found = variability([0.8, 0.81, null, 1, 1.01]);
  expect([found.RMSSD, found.leftOut]).toEqual([expect.closeTo(0.01, 12), 0.2]);
});

test.each([0.5, 0.8, 1])('the bands have the power of their waves, at %d s a beat', (mean) => {
  const found = variability(swinging(900, mean));
  expect([found.windows.length, found.notices]).toEqual([3, []]);
  for (const { LF, HF } of [found, ...found.windows]) {
    near(LF, 0.0008, 0.02);
    near(HF, 0.0002, 0.06);
  }
});

test.each([
  ['early beats', (k) => k % 23 < 2],
  ['long gaps', (k) => k % 110 < 14],
])('the bands keep their power among %s', (_, isLost) => {
  const { LF, HF } = variability(swinging(1800).map((value, k) => (isLost(k) ? NaN : value)));
  near(LF, 0.0008, 0.1);
  near(HF, 0.0002, 0.12);
});

test('a band is absent where the record is too short or too broken for it', () => {
  expect(variability(swinging(70))).toMatchObject({ LF: undefined, HF: expect.any(Number) });
  const broken = variability(swinging(300).map((value, k) => (k % 3 ? value : NaN)));
  expect([broken.HF, codes(broken)]).toEqual([undefined, ['warning FEW_NORMAL_BEATS']]);
});

test('a missed beat is warned of, and its remedy leaves it out', () => {
  const clean = swinging(300);
  const missed = clean.toSpliced(100, 2, clean[100] + clean[101]);
  const [{ code, remedy }] = variability(missed).notices;
  const mended = variability(missed, { [remedy.option]: remedy.value });
  expect([code, mended.notices]).toEqual(['ODD_INTERVALS', []]);
  near(mended.RMSSD, variability(clean).RMSSD, 0.01);
});

test('fibrillation is warned of, and deep breathing is not', () => {
  const random = new Random(1);
  const list = (interval) => variability(Array.from({ length: 500 }, (_, k) => interval(k)));
  expect(codes(list(() => 0.7 * Math.exp(0.22 * random.normal())))).toEqual([
    'warning IRREGULAR_RHYTHM',
  ]);
  expect(codes(list((k) => 1 + 0.22 * Math.sin(0.6 * k)))).toEqual([]);
});

test('a recording gives the variability of its normal beats', () => {
  const isEctopic = (k) => k % 12 === 7;
  const { signal, truth, sampleRate } = simulate({
    seconds: 40,
    sampleRate: 250,
    interval: (k) => (isEctopic(k + 1) ? 0.5 : isEctopic(k) ? 1.1 : 0.8 + 0.03 * Math.sin(1.3 * k)),
    shape: (_, k) => (isEctopic(k) ? ventricular() : normal(0.8)),
  });
  const NN = truth
    .slice(1)
    .map(({ R }, k) => (isEctopic(k) || isEctopic(k + 1) ? NaN : R - truth[k].R));
  const found = delineateECG(signal, { sampleRate }).variability({ window: 20 });
  near(found.RMSSD, variability(NN).RMSSD, 0.02);
  expect([found.leftOut, found.windows.length]).toEqual([4 / truth.length, 2]);
});

test.each([
  [[0.8], {}, /at least 2 intervals/],
  [[0.8, -1], {}, /intervals\[1\] must be a number above 0/],
  [Array.from({ length: 50 }, (_, k) => 0.8 * (k + 1)), {}, /times of beats/],
  [[0.8, 0.8, 1e12], {}, /days, and the limit/],
  [[0.8, 0.8], { windows: 60 }, /window/],
  [[0.8, 0.8], { tolerance: 20 }, /tolerance must be/],
])('bad input is refused: %#', (intervals, options, message) => {
  expect(() => variability(intervals, options)).toThrow(message);
});
