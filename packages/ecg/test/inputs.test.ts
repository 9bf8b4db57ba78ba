import { delineateECG, fromJSON } from '@undula/ecg';
import { Random } from '@undula/linalg-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulate } from './simulate.js';

const { signal } = simulate({ seconds: 5 });
const sampleRate = 500;

test.each([
  [signal, undefined, /sampleRate must be given/],
  [signal, {}, /sampleRate must be a number/],
  [signal, { sampleRate: 0.002 }, /sampleRate must be a number.*100/],
  [signal, { samplerate: 500 }, /Did you mean "sampleRate"/],
  ['ecg.csv', { sampleRate }, /signal must be an array/],
  [[], { sampleRate }, /at least 2 s/],
  [signal.slice(0, 400), { sampleRate }, /400 samples at 500 a second last 0.8/],
  [signal.map(() => 3), { sampleRate }, /flat or empty/],
  [signal.map(() => NaN), { sampleRate }, /flat or empty/],
  [[...signal, Infinity], { sampleRate }, /signal\[2500\]/],
  [{ I: signal, II: signal.slice(1) }, { sampleRate }, /"I" has 2500 values and "II" has 2499/],
  [Array.from(signal, (value) => [value, value]), { sampleRate }, /one series a lead/],
])('bad input %# is refused with its cause', (given, options, message) => {
  expect(() => delineateECG(given, options)).toThrow(message);
});

test('every form of signal gives the same beats, and is left as it was', () => {
  const copy = signal.slice();
  const forms = [
    signal,
    [...signal],
    [signal],
    { II: signal },
    Array.from(signal, (II) => ({ II })),
  ];
  const [first, ...others] = forms.map((form) => delineateECG(form, { sampleRate }));
  for (const other of others) expect(other.beats).toEqual(first.beats);
  expect(signal).toEqual(copy);
  expect(Object.isFrozen(first.beats[0].waves.R)).toBe(true);
});

test('a wrong sample rate is suspected', () => {
  const { signal } = simulate({ seconds: 20 });
  for (const wrong of [200, 1500])
    expect(delineateECG(signal, { sampleRate: wrong }).notices.join()).toMatch(/sampleRate/);
});

test('whatever damage a recording has, the result is in order, finite and can be saved', () => {
  const damage = fc.record({
    lead: fc.nat(1),
    at: fc.nat(1999),
    length: fc.nat(900),
    kind: fc.nat(4),
  });
  const holds = (damages, leadCount, seed) => {
    const random = new Random(seed);
    const interval = () => 0.25 + seed / 100 + 0.3 * random.uniform();
    const { signal } = simulate({ seconds: 8, sampleRate: 250, interval });
    const leads = [signal, signal.map((value) => -value)].slice(0, leadCount);
    for (const { lead, at, length, kind } of damages) {
      const part = leads[lead % leadCount].subarray(at, at + length);
      part.set(
        part.map((value) => [NaN, 0, value + 5, random.normal(), Math.min(value, 0.2)][kind]),
      );
    }
    if (leads.every((lead) => new Set(lead.filter(Number.isFinite)).size < 2)) {
      expect(() => delineateECG(leads, { sampleRate: 250 })).toThrow('flat or empty');
      return;
    }
    const result = delineateECG(leads, { sampleRate: 250 });
    for (const { waves, intervals, R2 } of [...result.beats, result.medianBeat ?? []].flat()) {
      const times = Object.values(waves).flatMap(({ onset, peak, offset }) => [
        onset,
        peak,
        offset,
      ]);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect([...times, R2, waves.R.omega].every(Number.isFinite)).toBe(true);
      expect(
        Object.values(intervals).filter((value) => value !== undefined && !(value > 0)),
      ).toEqual([]);
    }
    const opened = fromJSON(JSON.stringify(result));
    expect([opened.rows(), opened.warnings, String(opened.summary())]).toEqual([
      result.rows(),
      result.warnings,
      String(result.summary()),
    ]);
  };
  fc.assert(
    fc.property(
      fc.array(damage, { maxLength: 4 }),
      fc.integer({ min: 1, max: 2 }),
      fc.nat(100),
      holds,
    ),
    {
      numRuns: Number(process.env.RUNS ?? 40),
    },
  );
});
