import { writeCsv } from '@undula/datasets';
import { fitFMM, generateFMM } from '@undula/fmm';
import { expect, test } from 'vitest';
import { workspace } from './undula';

const count = (n, from, step) => Array.from({ length: n }, (_, i) => from + i * step);
/** A symmetric wave that peaks three quarters of the way through its cycle. */
const wave = (timePoints, period) =>
  generateFMM({ A: 2, alpha: Math.PI / 2, beta: Math.PI, omega: 0.3, timePoints, period }).y;

test.for([
  ['seconds', 0, 0.02, 0.6],
  ['nearly 2π seconds', 0, 0.15, 4.5],
  ['energies', 700, 0.5, 715],
  ['radians', 0, Math.PI / 20, 1.5 * Math.PI],
])('without --period, %s come back on their own axis', ([, from, step, peak]) => {
  const csv = writeCsv({ t: count(40, from, step), y: wave(count(40, 0, 1), 40) });
  const { peaks, forecast } = workspace().json('fmm - --time t --y y --forecast 1', csv);
  expect(peaks.tpeakU[0]).toBeCloseTo(peak, 4);
  expect(forecast[0].time).toBeCloseTo(from + 40 * step, 8);
});

test('a range of periods takes a unit', () => {
  const hours = count(48, 0, 2);
  const at = hours.map((hour) => new Date(Date.UTC(2024, 2, 1, hour)).toISOString().slice(0, 19));
  const csv = writeCsv({ at, y: wave(hours, 22.5) });
  expect(workspace().json('fmm - --time at --period 20h,28h', csv).period).toBeCloseTo(22.5, 4);
});

test('a trend, covariates, bounds and correlated errors give what the library does', () => {
  const t = count(72, 0, 1);
  const dose = t.map((hour) => (hour * 7) % 5);
  const y = wave(t, 24).map((value, i) => value + 0.1 * i + dose[i] + 0.2 * Math.sin(i * i));
  const fit = fitFMM(y, {
    period: 24,
    trend: true,
    covariates: { dose },
    bounds: { beta: 3.1, omega: [0.1, 0.5] },
    errors: 'correlated',
  });
  const flags = '--trend --covariates dose --beta-bounds 3.1 --omega-bounds 0.1:0.5';
  const { intervals, forecast } = workspace({ 'next.csv': 't,dose\n80,3\n' }).json(
    `fmm - --time t --period 24 ${flags} --errors correlated --new-data next.csv`,
    writeCsv({ t, y, dose }),
  );
  expect(intervals).toEqual(fit.confidenceIntervals());
  const [prediction] = fit.predict([80], { covariates: { dose: [3] } });
  expect(forecast).toEqual([{ time: 80, series: 'y', prediction }]);
});

test('the interval of a weak wave comes with a doubt', () => {
  const told = (sigmaNoise) => {
    const design = { A: 1, alpha: 1, beta: 3, omega: 0.5, length: 48, sigmaNoise, seed: 1 };
    return workspace().run('fmm - --y y', writeCsv({ y: generateFMM(design).y }));
  };
  expect(told(1)).toMatch(/is wide, since the wave is weak.*--omega-min 1/);
  expect(told(0.1)).not.toMatch(/too sure|is wide/);
  expect(told(0.1)).toMatch(/the peak lies between [\d.]+ and [\d.]+\.\n/);
});
