import { expectClose } from '#test/expect';
import { screenRhythms } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { describe, expect, test } from 'vitest';
import { planScreen } from '../src/screen/plan';
import { rankScores } from '../src/screen/scores';
import { Screener } from '../src/screen/screener';
import { Shuffler } from '../src/screen/shuffler';
import { tailAreas } from '../src/screen/tail-areas';
import { Templates } from '../src/screen/templates';

const hours = (n) => Array.from({ length: n }, (_, i) => 2 * i);
const timePoints = hours(24);
const clock = { timePoints, period: 24, seed: 1 };
const batch = timePoints.map((_, i) => (i % 3 === 0 ? 'a' : 'b'));
const cosine = (time, period = 24, peak = 0) => Math.cos((2 * Math.PI * (time - peak)) / period);
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The p-values alone, in any order, without the time that the fits take. */
function pValues(series, options) {
  const { design, tests } = planScreen(series, { ...clock, ...options });
  return tests.flatMap(({ tasks }) => new Screener(design).run(tasks[0]) as number[]);
}

const NOISES = {
  skewed: (random) => timePoints.map(() => Math.exp(random.normal())),
  'one outlier': (random) => {
    const at = Math.floor(24 * random.uniform());
    return timePoints.map((_, i) => random.normal() + (i === at ? 20 : 0));
  },
  'sparse counts': (random) => timePoints.map(() => Math.floor(-Math.log(random.uniform()))),
};

describe.each(Object.entries(NOISES))('noise with %s holds its level', (_, noise) => {
  const CASES = {
    plainly: [{}, (value) => value],
    'with gaps': [{}, (value, i, k) => ((i + k) % 7 < 2 ? NaN : value)],
    'with a period to find': [{ period: [22, 26] }, (value) => value],
    'beside a trend and a batch': [
      { trend: true, covariates: { batch } },
      (value, i) => value + 0.3 * i + (batch[i] === 'a' ? 2 : 0),
    ],
  } as const;
  test.each(Object.entries(CASES))('%s', (_, [options, change]) => {
    const random = new Random(1);
    const series = many(2000, (k) => noise(random).map((value, i) => change(value, i, k)));
    const share = pValues(series, { ...options, nsim: 3000 }).filter((p) => p < 0.05).length / 2000;
    expectClose(share, 0.05, { absolute: 0.02 });
  });
});

test('the tail is that of all 9! arrangements', () => {
  const times = [0, 2, 5, 7, 11, 13, 16, 20, 21];
  const { design } = planScreen([times], { timePoints: times, period: 24 });
  const scores = rankScores(9);
  const shuffler = new Shuffler(new Templates(design, design.times), scores, new Random(1));
  const arranged = scores.slice();
  const all: number[] = [];
  const permute = (k) => {
    if (k === 9) all.push(shuffler.measureEvidence(arranged));
    for (let i = k; i < 9; i++) {
      [arranged[k], arranged[i]] = [arranged[i], arranged[k]];
      permute(k + 1);
      [arranged[k], arranged[i]] = [arranged[i], arranged[k]];
    }
  };
  permute(0);
  const descending = Float64Array.from(all).sort().reverse();
  const counts = [36_000, 3600, 360, 36, 8];
  const statistics = counts.map((count) => descending[count - 1]);
  const areas = tailAreas(shuffler, statistics, 20_000, 1e-9);
  const errors = areas.map((area, k) => Math.log((area * all.length) / counts[k]));
  expectClose(errors, [0, 0, 0, 0, 0], { absolute: 0.3 });
});

test('p is as small as the evidence allows, and no smaller', () => {
  const [clean] = pValues([timePoints.map((time) => cosine(time, 24, 0.3) + time / 1e4)], {});
  expect(clean).toBe(1e-6);
  // Of the 276 places for two counts, 12 are a day apart.
  const [pair] = pValues([timePoints.map((time) => (time % 24 === 6 ? 5 : 0))], {});
  expectClose(pair, 12 / 276, { absolute: 0.005 });
});

test('finds each period, and the wave beside a trend and a batch', () => {
  const random = new Random(1);
  const periods = [20.7, 22.5, 24, 27.1];
  const wave = (time, period) =>
    3 * Math.cos(2 + 2 * Math.atan(0.4 * Math.tan((Math.PI * time) / period - 0.5)));
  const series = periods.map((period) =>
    timePoints.map(
      (time, i) =>
        wave(time, period) + 0.2 * time + (batch[i] === 'a' ? 4 : 0) + 0.005 * random.normal(),
    ),
  );
  const options = { ...clock, period: [20, 28], trend: true, covariates: { batch }, nsim: 500 };
  for (const [k, row] of screenRhythms(series, options).rows.entries()) {
    expectClose(
      [row.period, row.A, row.alpha, row.beta, row.omega, row.M],
      [periods[k], 3, 1, 2, 0.4, 0.2 * 23 + 4 / 3],
      { absolute: 0.03 },
    );
    expect(row.pValue).toBeLessThan(1e-4);
  }
});

test("reports the plain cosinor in the user's unit, over any gaps", () => {
  const series = timePoints.map((time, i) => (i % 5 === 0 ? null : 7 + 2 * cosine(time, 24, 15.5)));
  const [row] = screenRhythms([series], { ...clock, nsim: 500 }).rows;
  expectClose([row.mesor, row.amplitude, row.acrophase, row.period], [7, 2, 15.5, 24]);
});

test('warns of a bad sample, of few times, and of covariates that imitate a rhythm', () => {
  const random = new Random(1);
  const noise = (jump) =>
    many(150, (k) => timePoints.map((_, i) => random.normal() + (i === 5 && k < 40 ? jump : 0)));
  const warningsOf = (series, options = {}) =>
    screenRhythms(series, { ...clock, nsim: 500, ...options }).warnings;
  expect(warningsOf(noise(0))).toEqual([]);
  expect(warningsOf(noise(9), { sampleNames: timePoints.map((time) => `ZT${time}`) })).toEqual([
    expect.stringContaining('ZT10 (time 10) is an outlier'),
  ]);
  const one = noise(0).slice(0, 1);
  expect(warningsOf(one, { period: 8 })).toEqual([expect.stringContaining('4 distinct times')]);
  expect(warningsOf(one, { covariates: { light: timePoints.map((t) => cosine(t)) } })).toEqual([
    expect.stringContaining('imitate'),
  ]);
});

test('warns that the ranks of a few samples beside a trend are approximate', () => {
  const series = [hours(12).map((time) => cosine(time) + Math.sin(time * time))];
  const warningsOf = (options) =>
    screenRhythms(series, { ...clock, timePoints: hours(12), nsim: 500, ...options }).warnings;
  expect(warningsOf({ trend: true })).toEqual([expect.stringContaining('only 12 samples')]);
  expect(warningsOf({ trend: true, test: 'normal' })).toEqual([]);
  expect(warningsOf({})).toEqual([]);
});

test('a series that is only its trend is constant', () => {
  expect(screenRhythms([timePoints], { ...clock, trend: true }).rows[0].status).toBe('constant');
});

test.each([
  [{ period: [28, 20] }, 'period'],
  [{ period: [0.01, 28] }, 'Narrow the range'],
  [{ test: 'rank' }, 'ranks'],
  [{ trend: 9 }, 'trend'],
  [{ covariates: { batch: ['a', 'b'] } }, 'a row for each of the 24 times'],
  [{ covariates: { dose: timePoints.with(3, NaN) } }, 'position 3'],
  [{ sampleNames: ['a'] }, 'sampleNames'],
])('refuses %j', (options, words) => {
  expect(() => screenRhythms([timePoints], { ...clock, ...options } as never)).toThrow(words);
});
