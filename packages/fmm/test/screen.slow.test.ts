import { expectClose } from '#test/expect';
import { fitFMM, generateFMM, screenRhythms } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';
import { benjaminiHochberg } from '../src/screen/benjamini-hochberg';
import { evenTimes } from './oracle';

const clock = { timePoints: evenTimes(24, 48), period: 24 };
const gene = (A, seed) =>
  generateFMM({ ...clock, M: 10, A, alpha: 1, beta: 2, omega: 0.4, sigmaNoise: 1, seed }).y;

test.each(['ranks', 'normal'] as const)(
  '%s: 4-6% of pure-noise series have p < 0.05, with gaps or without',
  (test) => {
    const random = new Random(1);
    const noise = Array.from({ length: 8000 }, (_, i) =>
      clock.timePoints.map((_, t) =>
        i >= 4000 && (t + i) % 4 === 0 ? null : 50 + 3 * random.normal(),
      ),
    );
    const { rows } = screenRhythms(noise, { ...clock, test, seed: 2 });
    const shares = [rows.slice(0, 4000), rows.slice(4000)].map(
      (half) => half.filter(({ pValue }) => pValue < 0.05).length / 4000,
    );
    expectClose(shares, [0.05, 0.05], { absolute: 0.01 });
  },
);

test('finds the rhythms, fits them as fitFMM does, and says why others have no fit', () => {
  const series = {
    strong: gene(4, 1),
    none: gene(0, 2),
    flat: gene(0, 3).fill(1),
    blank: gene(0, 3).fill(NaN),
    nothing: [],
    few: gene(0, 3).fill(NaN, 5),
    text: ['a'],
  };
  const run = () => screenRhythms(series, { ...clock, test: 'normal', nsim: 199, seed: 1 });
  const { rows, warnings, summary } = run();
  const fit = fitFMM(series.strong, clock);
  expect(rows.map(({ status }) => status)).toEqual([
    'fitted',
    'fitted',
    'constant',
    'empty',
    'empty',
    'short',
    'invalid',
  ]);
  expect(rows[0]).toMatchObject({
    name: 'strong',
    A: fit.A[0],
    peak: fit.peaks().tpeakU[0],
    pValue: 0.005,
    qValue: 0.01,
  });
  expect(rows[1].pValue).toBeGreaterThan(0.05);
  expect(rows[2]).toMatchObject({ pValue: null, error: expect.stringContaining('constant') });
  expect(warnings).toEqual([expect.stringContaining('5 of the 7')]);
  expect(String(summary())).toContain('1 rhythmic');
  expect(run().rows).toEqual(rows);
});

test("the q-values are those of R's p.adjust", () => {
  expectClose(benjaminiHochberg([0.04, 0.001, 0.03, 0.5, 0.03]), [0.05, 0.005, 0.05, 0.5, 0.05]);
});
