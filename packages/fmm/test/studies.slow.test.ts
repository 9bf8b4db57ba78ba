import {
  compareManyRhythms,
  compareRhythms,
  fitCosinor,
  periodogram,
  populationRhythm,
} from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { describe, expect, test } from 'vitest';
import {
  cosinorStudy,
  DESIGNS,
  groupStudy,
  periodStudy,
  populationStudy,
  rates,
  waveStudy,
  WAVES,
} from './simulated-studies.js';

const period = 24;
const list = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const cosine = (time, peak, length = period) => Math.cos((2 * Math.PI * (time - peak)) / length);
const hours = list(12, (i) => 2 * i);
/** At these times it is orthogonal to every harmonic up to the fifth. */
const zigzag = (i) => (i % 2 ? -1 : 1);
const two = {
  period,
  timePoints: [...hours, ...hours],
  groups: list(24, (i) => 'ab'[i < 12 ? 0 : 1]),
};

describe('fitCosinor', () => {
  test('meets the closed forms of even times', () => {
    const y = hours.map((time, i) => 5 + 2 * cosine(time, 23.5) + 0.3 * zigzag(i));
    const fit = fitCosinor(y, { timePoints: hours, period, seed: 1 });
    const [noise, t] = [(12 * 0.09) / 9, 2.262157163];
    const error = Math.sqrt(noise / 6);
    expect(fit.mesor.upper).toBeCloseTo(5 + t * Math.sqrt(noise / 12), 8);
    expect(fit.amplitude.lower).toBeCloseTo(2 - t * error, 8);
    expect(fit.acrophase.upper).toBeCloseTo(23.5 + (12 / Math.PI) * Math.asin((t * error) / 2), 8);
    expect(fit.R2).toBeCloseTo(2 / 2.09, 12);
    expect(fit.pValue / (1 - fit.R2) ** 4.5).toBeCloseTo(1, 8);
    expect(fit.warnings).toEqual([]);
  });

  test('recovers a trend, a covariate and a factor, at times far from 0', () => {
    const random = new Random(1);
    const timePoints = list(40, () => 24e6 + 90 * random.uniform());
    const [dose, sex] = [list(40, () => random.normal()), list(40, (i) => 'FM'[i % 2])];
    const y = timePoints.map(
      (time, i) => 3 * cosine(time - 24e6, 7) + 0.1 * (time - 24e6) - 2 * dose[i] + 4 * (i % 2),
    );
    const covariates = { dose: [null, ...dose.slice(1)], sex };
    const fit = fitCosinor(y, { timePoints, period, trend: true, covariates });
    expect(fit.acrophase.estimate).toBeCloseTo(7, 8);
    expect(fit.effects.map(({ name, estimate }) => [name, estimate])).toEqual([
      ['trend', expect.closeTo(0.1, 8)],
      ['dose', expect.closeTo(-2, 8)],
      ['sex: M', expect.closeTo(4, 8)],
    ]);
    expect(fit.warnings).toEqual(['Left out 1 observation with a missing covariate.']);
  });

  test('gives the whole cycle, and a warning, for the peak of no rhythm', () => {
    const y = hours.map((time, i) => zigzag(i) + 0.1 * cosine(time, 3));
    const { acrophase, rhythmic, warnings } = fitCosinor(y, { timePoints: hours, period });
    expect([rhythmic, acrophase.upper - acrophase.lower]).toEqual([false, expect.closeTo(24)]);
    expect(warnings[0]).toMatch(/no clear rhythm/);
  });

  test('prefers the wave where it is skewed', () => {
    const found = rates(40, 1, waveStudy, DESIGNS['24 times'], WAVES.skewed);
    expect(found['prefers wave']).toBeGreaterThan(85);
  });
});

describe('periodogram', () => {
  test("finds a period at uneven times, and its power is the cosinor's R²", () => {
    const random = new Random(2);
    const timePoints = list(60, () => 200 * random.uniform());
    const y = timePoints.map((time) => cosine(time, 4, 22.5) + 0.2 * random.normal());
    const { peak, periods, power } = periodogram(y, { timePoints });
    expect(peak.period).toBeCloseTo(22.5, 0);
    expect(peak.pValue).toBeLessThan(1e-20);
    for (const k of [0, 77, periods.length - 1])
      expect(power[k]).toBeCloseTo(
        fitCosinor(y, { timePoints, period: periods[k], nsim: 0 }).R2,
        8,
      );
  });

  test('warns of an alias and of a drift', () => {
    const timePoints = list(24, (i) => 4 * i);
    const y = timePoints.map((time, i) => cosine(time, 4) + 0.1 * Math.sin(i * i));
    const aliased = periodogram(y, { timePoints, period: [4.5, 30] });
    expect(aliased.peak.period).toBeCloseTo(24, 0);
    expect(aliased.warnings.join()).toMatch(/period of 4\.\d+ fits about as well/);
    const drifting = y.map((value, i) => value + i);
    expect(periodogram(drifting, { timePoints }).notices.join()).toMatch(/option trend/);
    expect(periodogram(drifting, { timePoints, trend: true }).peak.period).toBeCloseTo(24, 0);
  });
});

describe('groups', () => {
  const curve = (mesor, A, peak, noise, skew = 0) =>
    hours.map(
      (time, i) =>
        mesor + A * (cosine(time, peak) + skew * cosine(time, peak + 3, 12)) + noise * zigzag(i),
    );

  test('differences are those that were put in, also across midnight', () => {
    const found = compareRhythms([...curve(5, 2, 23, 0.1), ...curve(6, 3, 1, 0.1, 0.3)], two);
    const { mesor, amplitude, acrophase, sharpness, skew } = found.differences[0];
    expect([mesor, amplitude, acrophase, sharpness, skew].map(({ estimate }) => estimate)).toEqual(
      [1, 1, 2, 0, 0.3].map((value) => expect.closeTo(value, 9)),
    );
    for (const term of ['mesor', 'amplitude', 'acrophase'])
      expect(found.pValues[term] / found.differences[0][term].pValue).toBeCloseTo(1, 8);
    expect(found.pValues.shape).toBeLessThan(0.001);
  });

  test("between cosines, a difference has Student's interval", () => {
    const found = compareRhythms([...curve(5, 2, 23, 0.1), ...curve(6, 3, 1, 0.1)], two);
    // Three harmonics leave each group 5 degrees of freedom, and t(10) is 2.228.
    const reach = 2.228138852 * Math.sqrt((2 * 0.01) / 5);
    expect(found.differences[0].mesor.upper).toBeCloseTo(1 + reach, 8);
  });

  test('at six times, a shifted wave keeps its shape, and another wave does not', () => {
    const times = list(18, (i) => 4 * (i % 6));
    const options = { period, timePoints: [...times, ...times], groups: list(36, (i) => i < 18) };
    const sample = (wave) => times.map((time, i) => 3 * wave(time) + 0.1 * Math.floor(i / 6));
    const shapeTest = (wave) =>
      compareRhythms([...sample(WAVES.skewed), ...sample(wave)], options).pValues.shape;
    for (const shift of [1, 2, 3, 6])
      expect(shapeTest((time) => WAVES.skewed(time - shift))).toBeGreaterThan(0.05);
    expect(shapeTest((time) => WAVES.skewed(-time))).toBeLessThan(1e-4);
  });

  test('a group without a rhythm has no peak to compare', () => {
    const y = [...curve(5, 3, 6, 0.1), ...curve(5, 0.3, 18, 0.5)];
    const { differences, pValues, warnings } = compareRhythms(y, two);
    expect(differences[0].acrophase).toBeNull();
    expect(pValues.acrophase).toBeGreaterThan(0.05);
    expect(pValues.rhythm).toBeLessThan(0.001);
    expect(warnings[0]).toMatch(/Group "b" has no clear rhythm/);
    expect(compareManyRhythms({ y }, two).rows[0].groups[1].acrophase).toBeNull();
  });

  test('a third group without a rhythm does not pass for likeness of the others', () => {
    const y = [curve(5, 3, 6, 0.1), curve(5, 3, 10, 0.1), curve(5, 0.3, 18, 0.5)].flat();
    const groups = list(36, (i) => Math.floor(i / 12));
    const found = compareRhythms(y, { period, timePoints: [...hours, ...hours, ...hours], groups });
    expect(found.differences[0].acrophase.pValue).toBeLessThan(1e-4);
    expect(found.warnings.join()).toMatch(/The others may still differ/);
  });

  test('many series get the tests of one, and q-values that find the true differences', () => {
    const random = new Random(3);
    const gene = (A, shift) =>
      two.timePoints.map((time, i) => A * cosine(time, i < 12 ? 0 : shift) + random.normal() / 3);
    const genes = list(1000, (g) => gene(g < 300 ? 2 : 0, g < 50 ? 6 : 0));
    genes[0][5] = NaN;
    const found = compareManyRhythms([...genes, list(24, () => 0)], two);
    expect(found.rows[0].pValues).toEqual(compareRhythms(genes[0], two).pValues);
    expect(found.rows[1000].error).toMatch(/constant/);
    const hits = found.rows.filter(({ qValues }) => qValues && qValues.rhythm < 0.05);
    expect(hits.filter(({ name }) => Number(name) < 50)).toHaveLength(50);
    expect(hits.length).toBeLessThan(58);
  });

  test("a population's interval is Student's on its subjects", () => {
    const y = [curve(4, 2, 5, 1), curve(5, 3, 6, 2), curve(9, 2, 7, 3)].flat();
    const options = { period, timePoints: [...hours, ...hours, ...hours] };
    const subjects = list(36, (i) => Math.floor(i / 12));
    const found = populationRhythm(y, { ...options, subjects });
    expect(found.mesor.upper).toBeCloseTo(6 + 4.30265273 * Math.sqrt(7 / 3), 7);
    expect(found.acrophase.estimate).toBeCloseTo(6, 9);
    expect(found.subjects[2]).toMatchObject({ subject: '2', acrophase: expect.closeTo(7, 9) });
  });
});

test('bad input is refused by its cause', () => {
  const y = list(24, (i) => Math.sin(i * i));
  const { timePoints, groups } = two;
  const refusals = [
    [() => fitCosinor([1, 2, 3]), /at least 4 observations/],
    [() => fitCosinor([1, 1, 1, 1, 1]), /constant/],
    [() => fitCosinor(y, { timePoints, period: 4 }), /fewer than 3 distinct times/],
    [() => fitCosinor(y, { covariates: { a: y, b: y } }), /"b" is constant, or follows/],
    [() => fitCosinor(y, { covariates: { a: [1] } }), /24 times, but they have 1/],
    [() => periodogram(y, { period: [28, 20] }), /shortest and then the longest/],
    [() => periodogram(y, { period: [1e-9, 20] }), /too many to search/],
    [() => compareRhythms(y, { groups, period }), /give timePoints/],
    [() => compareRhythms(y, { ...two, groups: y.map(() => 'a') }), /only "a"/],
    [() => compareRhythms(y, { ...two, groups: [null, ...groups.slice(1)] }), /groups\[0\]/],
    [() => compareRhythms(y, { ...two, reference: 'c' }), /one of "a"/],
    [
      () => populationRhythm(y, { timePoints, period, subjects: y }),
      /each subject gives one value/,
    ],
  ];
  for (const [call, message] of refusals) expect(call).toThrow(message);
});

test.each([
  ['a cosinor', cosinorStudy, '18 uneven', 'cosine', 1],
  ['a cosinor with harmonics', cosinorStudy, '24 times', 'skewed', 'auto'],
  ['the test of the wave', waveStudy, '6 times × 3', 'cosine'],
  ['a periodogram', periodStudy, '18 uneven', 'cosine'],
  ['two groups', groupStudy, '18 uneven', 'skewed', [0.3, 0.9]],
  ['three groups', groupStudy, '12 times', 'cosine', [0.3, 0.6, 0.9]],
  ['groups at six times', groupStudy, '6 times × 3', 'skewed', [0.3, 0.9]],
  ['groups of sharp waves', groupStudy, '12 times', 'skewed', [0.7, 0.7]],
  ['a population', populationStudy, '12 times', 'skewed', 6],
  ['groups of subjects', groupStudy, '12 times', 'cosine', [1, 2], [10, 6]],
])('%s keeps its error rates', (_, study, design, wave, ...settings) => {
  const found = rates(2000, 1, study, DESIGNS[design], WAVES[wave], ...settings);
  for (const [name, rate] of Object.entries(found)) {
    const [low, high] = name.startsWith('covers') ? [92, 98] : [3, 7];
    expect(rate, name).toBeGreaterThanOrEqual(low);
    expect(rate, name).toBeLessThanOrEqual(high);
  }
});
