import { delineateECG } from '@undula/ecg';
import { plotECG, plotIntervals, plotMedianBeat } from '@undula/plot';
import { ecgOverview } from '@undula/plot/internal';
import { expect, test } from 'vitest';
import { normal, simulate, ventricular } from '../../ecg/test/simulate.js';

const { signal, sampleRate, truth } = simulate({ seconds: 80, sampleRate: 250 });
const result = delineateECG(signal, { sampleRate });
const marks = ({ figure }) =>
  figure.panels[0].layers.filter(({ kind }) => kind === 'marks').flatMap(({ points }) => points);

test('the strip shows a window, with its waves named at their peaks', () => {
  const chart = plotECG(result, signal, { from: 20.2, to: 21.9 });
  const expected = truth.flatMap(({ T }) => (T > 20.2 && T < 21.9 ? expect.closeTo(T, 1) : []));
  expect(marks(chart).flatMap(({ x, text }) => (text === 'T' ? x : []))).toEqual(expected);
  expect(plotECG(result, signal).title).toMatch(/0 to 10 s of 80/);
  expect(() => plotECG(result, signal.slice(1))).toThrow(/20000 samples/);
  expect(() => plotECG(result, signal, { from: 90 })).toThrow(/from must be/);
});

test('the strip marks abnormal beats and pauses', () => {
  const made = simulate({
    sampleRate,
    interval: (k) => [0.8, 0.5, 1.1, 0.8, 0.8, 0.52, 0.95, 0.8, 2.2][k] ?? 0.8,
    shape: (_, k) => (k === 2 ? ventricular() : normal(0.7)),
  });
  const { layers } = plotECG(delineateECG(made.signal, { sampleRate }), made.signal).figure
    .panels[0];
  const times = (name) => layers.find(({ label }) => label === name).points.map(({ x }) => x);
  const at = (k) => expect.closeTo(made.truth[k].R, 1);
  expect(times('ventricular (V)')).toEqual([at(2)]);
  expect(times('supraventricular (SV)')).toEqual([at(6)]);
  expect(times('pause').slice(0, 2)).toEqual([at(8), at(9)]);
});

test('a long strip is thinned, and keeps every R', () => {
  const { points } = plotECG(result, signal, { to: 80 }).figure.panels[0].layers.find(
    ({ kind }) => kind === 'line',
  );
  expect(points.length).toBeLessThanOrEqual(3000);
  for (const { R } of truth)
    expect(points.some(({ x, y }) => Math.abs(x - R) < 0.01 && y > 0.9)).toBe(true);
});

test('the median beat names five waves, and the intervals are in milliseconds', () => {
  expect(marks(plotMedianBeat(result)).map(({ text }) => text)).toEqual([...'PQRST']);
  expect(plotIntervals(result).figure.panels[0].layers[0].points[9].y).toBeCloseTo(800, -1);
});

test("leads' names stay text, and a recording without beats still has its strip", () => {
  const leads = { '<b>': signal.slice(0, 2500), V1: signal.slice(0, 2500).fill(NaN, 900, 1200) };
  const several = delineateECG(leads, { sampleRate });
  for (const chart of ecgOverview(several, leads)) {
    expect(chart().figure.panels[0].title).toBe('<b>');
    expect(chart().toSVG()).not.toMatch(/NaN|<b>/);
  }
  expect(() => plotMedianBeat(several, { leads: ['V2'] })).toThrow(/V1/);
  const line = signal.map((_, i) => i);
  const none = delineateECG(line, { sampleRate });
  expect(ecgOverview(none, line).map((chart) => chart().toSVG().slice(0, 4))).toEqual(['<svg']);
  expect(() => plotMedianBeat(none)).toThrow(/no beats/);
});
