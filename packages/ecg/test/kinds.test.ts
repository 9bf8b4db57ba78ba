import { readFileSync } from 'node:fs';
import { delineateECG, fromJSON } from '@undula/ecg';
import { Random } from '@undula/linalg-core';
import { save } from '@undula/linalg-core/internal/saving';
import { expect, test } from 'vitest';
import { normal, simulate, ventricular, withoutP } from './simulate.js';

const LETTERS = { normal: 'N', supraventricular: 'S', ventricular: 'V', other: 'O' };
const spell = ({ beats }) => beats.map(({ kind }) => LETTERS[kind]).join('');
const codes = ({ notices }) => notices.map(({ code }) => code);

/** A bundle branch block: the complex lasts some 150 ms. */
const wide = () => ({
  P: [-0.2, 0.02, 0.15],
  R: [0, 0.016, 1],
  S: [0.06, 0.02, -0.5],
  T: [0.3, 0.04, 0.3],
});
const ectopicP = () => ({ ...normal(0.6), P: [-0.13, 0.018, -0.15] });

/** A recording whose beats follow a pattern of letters, again and again, and the letters that it has. */
function play(pattern, { shapes = {}, before = {}, seconds = 40, ...options } = {}) {
  const letter = (k) => pattern[k % pattern.length];
  const shape = { N: () => normal(0.8), S: () => normal(0.6), V: ventricular, ...shapes };
  const interval = { NN: 0.8, SN: 0.95, VN: 1.1, SS: 0.45, VV: 0.45, ...before };
  const { signal, truth } = simulate({
    seconds,
    sampleRate: 250,
    interval: (k, random) =>
      (interval[letter(k) + letter(k + 1)] ?? 0.52) * (1 + 0.01 * random.normal()),
    shape: (_, k) => shape[letter(k)](k),
    ...options,
  });
  const result = delineateECG(signal, { sampleRate: 250 });
  return { result, signal, letters: truth.map((_, k) => letter(k)).join('') };
}

const N = (count) => 'N'.repeat(count);

test.each([
  ['lone beats of both kinds', 'NNNNVNNNNNSNN', {}],
  ['ventricular bigeminy', 'NV', {}],
  ['more ventricular beats than normal ones', 'NVV', {}],
  [
    'a ventricular run that fills whole stretches',
    N(20) + 'V'.repeat(100) + N(99),
    { seconds: 80 },
  ],
  ['atrial bigeminy', 'NS', {}],
  ['an atrial run', N(15) + 'S'.repeat(25) + N(99), {}],
  [
    'more atrial beats than normal ones',
    'NSSSS',
    { shapes: { S: ectopicP }, before: { NS: 0.7, SS: 0.7, SN: 1.4 } },
  ],
  ['wide complexes', 'NNNNVNNNNNSNN', { shapes: { N: wide, S: wide }, before: { NS: 0.6 } }],
  ['noise', 'NNNNVNNNNNSNN', { noise: 0.05 }],
])('the kinds are told with %s', (_, pattern, options) => {
  const { result, letters } = play(pattern, options);
  expect(spell(result)).toBe(letters);
  expect(result.beats.filter(({ kind, waves }) => kind === 'ventricular' && waves.P)).toEqual([]);
  expect(result.medianBeat.waves.R.height).toBeGreaterThan(0);
});

test('in fibrillation no beat is early, and the ventricular ones are still told', () => {
  const { result, letters } = play('NNNNNNV', {
    shapes: { N: () => withoutP(0.7) },
    interval: (_, random) => 0.5 + 0.6 * random.uniform(),
    extra: (t) => 0.05 * Math.sin(2 * Math.PI * 6.3 * t + 2 * Math.sin(1.7 * t)),
  });
  expect(spell(result)).toBe(letters);
  expect(result.warnings.join()).toMatch(/irregular too, as in atrial fibrillation/);
});

test('a regular rhythm without P is no hint of fibrillation', () => {
  const { result } = play('N', { shapes: { N: () => withoutP(0.8) }, seconds: 12 });
  expect(result.warnings.join()).toMatch(/no P wave was found/);
  expect(result.warnings.join()).not.toMatch(/fibrillation/);
});

test.each([
  ['fast breathing', { interval: (k) => 0.9 + 0.1 * Math.sin((2 * Math.PI * k) / 4) }],
  ['deep breathing', { interval: (k) => 0.9 + 0.2 * Math.sin((2 * Math.PI * k) / 7.3) }],
  ['exercise', { interval: (k) => 0.48 + 0.5 * Math.exp(-k / 8), shape: normal }],
  ['beats that are dropped', { interval: (k) => (k % 7 === 6 ? 1.6 : 0.8) }],
  ['a spell of 2:1 block', { interval: (k) => (k > 10 && k < 22 ? 0.75 : 1.5) }],
  [
    'a change of posture',
    { shapes: { N: (k) => ({ ...normal(0.8), ...(k > 30 && { S: [0.03, 0.009, -1.2] }) }) } },
  ],
])('every beat is normal under %s', (_, options) => {
  const { result, letters } = play('N', options);
  expect(spell(result)).toBe(letters);
  expect(result.warnings).toEqual([]);
});

test('the kinds do not depend on the unit, the polarity or a second lead', () => {
  const { signal, letters } = play('NNNVNNNNSN', { seconds: 20 });
  const leads = {
    a: signal.map((value, i) => (i > 1000 && i < 2000 ? NaN : value)),
    b: signal.map((value) => -1000 * value),
  };
  expect(spell(delineateECG(leads, { sampleRate: 250 }))).toBe(letters);
});

test('the summary counts the kinds, couplets, runs and pauses, and the rows have the kinds', () => {
  const pattern = `${N(6)}VV${N(6)}VVVV${N(6)}SS${N(6)}V${N(6)}P${N(99)}`;
  const { result, letters } = play(pattern, {
    shapes: { P: () => normal(0.8) },
    before: { NP: 2.4, PN: 0.8 },
  });
  expect(result.summary()).toMatchObject({
    kinds: { normal: letters.length - 9, supraventricular: 2, ventricular: 7, other: 0 },
    couplets: { supraventricular: 1, ventricular: 1 },
    runs: { supraventricular: 0, ventricular: 1 },
    pauses: 1,
  });
  expect(String(result.summary())).toMatch(/\nventricular +7 +1 +1\n.*1 pause of over 2 s/s);
  expect(spell({ beats: result.rows() })).toBe(letters.replace('P', 'N'));
  expect(codes(result)).toContain('EARLY_BEATS');
  expect(spell(fromJSON(JSON.stringify(result)))).toBe(spell(result));
});

test.each([1, 2, 3])('bursts of noise add no beats (seed %i)', (seed) => {
  const random = new Random(seed);
  const { result, letters } = play('N', {
    seconds: 30,
    extra: (t) => (t % 9 > 5 && t % 9 < 6.2 ? 0.3 * random.normal() : 0),
  });
  expect(result.beats.length).toBe(letters.length);
  expect(spell(result)).not.toMatch(/[SV]/);
});

test('a complex lasts until its wide, flat S has ended', () => {
  // R rises at −40 ms; S lies at −0.4 from 30 to 80 ms, and is back at 110.
  const corners = [
    [-0.04, 0],
    [0, 1],
    [0.03, -0.4],
    [0.08, -0.4],
    [0.11, 0],
  ];
  const extra = (time) => {
    const t = ((time + 0.7) % 0.8) - 0.4;
    const j = corners.findIndex(([at]) => at > t);
    if (j < 1) return 0;
    const [[a, low], [b, high]] = corners.slice(j - 1);
    return low + ((high - low) * (t - a)) / (b - a);
  };
  const { P, T } = wide();
  const { result } = play('N', {
    shape: () => ({ P, T }),
    interval: () => 0.8,
    extra,
    seconds: 12,
  });
  expect(Math.abs(result.medianBeat.intervals.QRS - 0.15)).toBeLessThan(0.015);
});

test('a result of version 1 gets what kinds its flags and intervals tell, and says so', () => {
  const { result, letters } = play('NNNNVNNNNNSNN');
  const { sampleRate, duration, leads, unread } = result;
  const beats = result.beats.map((beat) => ({ ...beat, kind: undefined }));
  const old = fromJSON(
    save('undula/ecg', { sampleRate, duration, leads, flat: [], beats, unread }),
  );
  expect(spell(old)).toBe(letters.replaceAll('V', 'O'));
  expect(fromJSON(JSON.stringify(old)).warnings.join()).toMatch(/saved without kinds/);
});

test('a file of version 2 opens with its kinds', () => {
  const file = new URL('../../../test/fixtures/saved/ecg.v2.json', import.meta.url);
  expect(spell(fromJSON(readFileSync(file, 'utf8')))).toBe('NNVNNNSNN');
});
