import { readTable, writeAnnotations } from '@undula/tables';
import { expect, test } from 'vitest';
import { simulate } from '../../../packages/ecg/test/simulate.js';
import { writeEdf } from '../../../packages/tables/test/write-edf.js';
import { toJson, toJsonPieces } from '../src/output/to-json.js';
import { workspace } from './undula.js';

const { signal, truth } = simulate({ sampleRate: 250 });
const times = truth.map(({ R }) => expect.closeTo(R, 2));
const peaks = ({ beats }) => beats.map(({ waves }) => waves.R.peak);
const csv = (head, row) =>
  [head, ...Array.from(signal, (value, i) => row(1000 * value, i)), ''].join('\n');
const comma = (value) => value.toFixed(3).replace('.', ',');
const START = 1705320000000;

test.each([
  [
    'a rate in the notes',
    csv('Name,A\nHeart rate,75\nSample Rate,250 hertz\n\nLead,Lead I\nUnit,µV\n', (v) =>
      v.toFixed(3),
    ),
    { 'Lead I': 'µV' },
  ],
  [
    'decimal commas',
    csv('Name,A\nMessrate,"250,000 Hertz"\n\nAbleitung,I\nEinheit,µV\n', comma),
    { I: 'µV' },
  ],
  [
    'a rate in a comment',
    csv('# Filter: 150 Hz\n# fs = 250\nII (mV),Resp', (v, i) => `${v / 1000},${Math.sin(i / 99)}`),
    { 'II (mV)': 'mV' },
  ],
  [
    'milliseconds since 1970',
    csv('timestamp,ecg,hr', (v, i) => `${START + 4 * i},${v},${60 + (i % 20)}`),
    { ecg: null },
  ],
  [
    'nanoseconds',
    csv(
      'sensor timestamp [ns];ecg [uV]',
      (v, i) => `${599616000000000000n + BigInt(4e6 * i)};${comma(v)}`,
    ),
    { 'ecg [uV]': 'µV' },
  ],
  [
    'times of day',
    csv(
      'when,ECG,PPG',
      (v, i) => `${new Date(START + 4 * i).toISOString()},${v},${Math.sin(i / 15)}`,
    ),
    { ECG: null },
  ],
  [
    'a time for each packet',
    csv('time,ecg', (v, i) => `${START + 100 * Math.floor(i / 25)},${v}`),
    { ecg: null },
  ],
])('an export is read with %s', (_, text, units) => {
  const found = workspace({ 'a.csv': text }).json('ecg a.csv');
  expect([found.sampleRate, found.units, peaks(found), found.warnings]).toEqual([
    250,
    units,
    times,
    [],
  ]);
});

test('two columns of whole numbers are not taken for decimals, nor sample numbers for times', () => {
  const { json, fail } = workspace({
    'a.csv': csv('', (v) => `${Math.round(v + 1024)},${Math.round(1024 - v / 2)}`).trim(),
    'b.csv': csv('time,II', (v, i) => `${i},${v}`),
    'c.csv': csv('PPG,RSP', (v, i) => `${v},${Math.sin(i)}`),
  });
  expect(json('ecg a.csv --rate 250 --delimiter ,').leads).toHaveLength(2);
  expect(fail('ecg b.csv')).toMatch(/rate of the samples is not known/);
  expect(fail('ecg c.csv --rate 250')).toMatch(/named like a lead.*--leads/);
});

test('the lead of a sleep study is found in its EDF file', () => {
  const wave = (length) => Array.from({ length }, (_, i) => 500 * Math.sin(i));
  const { json, run } = workspace({
    'a.edf': writeEdf([
      { name: 'Fpz-Cz', unit: 'uV', perRecord: 500, samples: wave(5000) },
      { name: 'ECG II', unit: 'mV', perRecord: 250, samples: signal.map((value) => 1000 * value) },
      { name: 'SpO2', unit: '%', perRecord: 1, samples: wave(10), limits: [0, 0, 0, 0] },
    ]),
  });
  const found = json('ecg a.edf');
  expect([found.sampleRate, found.units, peaks(found)]).toEqual([250, { 'ECG II': 'mV' }, times]);
  expect(found.medianBeat.waves.R.height).toBeCloseTo(1, 1);
  expect(run('ecg a.edf --plot a.svg')).toMatch(/left out: "Fpz-Cz".*Heights are in mV/s);
});

test('variability is printed for a strip only when asked for, and its annotations give the same', async () => {
  const { run, json, read } = workspace({ 'a.csv': csv('II', String) });
  expect(run('ecg a.csv --rate 250 --annotations a.atr')).not.toMatch(/RMSSD/);
  const asked = json('ecg a.csv --rate 250 --variability --out w.csv --plot t.svg');
  expect(asked.warnings.join()).toMatch(/too short/);
  expect(await readTable(read('w.csv'))).toMatchObject({
    count: [11],
    meanNN: [expect.closeTo(0.8, 3)],
  });
  expect(read('t.svg')).toContain('The tachogram');
  expect(json('ecg a.atr').variability).toMatchObject({
    count: 11,
    meanNN: expect.closeTo(0.8, 3),
  });
});

test('annotations and lists of intervals give the variability of their normal beats', () => {
  const annotations = [
    [100, 'N'],
    [200, 'L'],
    [250, '+'],
    [310, 'N'],
    [350, 'V'],
    [500, 'N'],
    [600, 'N'],
  ];
  const { json, fail } = workspace({
    'r.atr': writeAnnotations({
      annotations: annotations.map(([sample, symbol]) => ({ sample, symbol })),
    }),
    'r.hea': 'r 1 100\nr.dat 16',
    'rr.csv': 'hr;RR-interval [ms]\n60;1000\n55;1100\n;\n60;1000\n',
  });
  const measures = { count: 3, RMSSD: expect.closeTo(0.1, 9) };
  expect(json('ecg r.atr').variability).toMatchObject({ ...measures, leftOut: 1 / 6 });
  expect(json('ecg rr.csv --intervals').variability.count).toBe(3);
  expect(fail('ecg rr.csv --intervals --save s.json')).toMatch(/no signal.*--save/s);
});

test('JSON in pieces is the same text', () => {
  const value = {
    none: undefined,
    a: 1,
    long: Array.from({ length: 1201 }, (_, k) => ({ k: [k] })),
    b: [],
  };
  expect([...toJsonPieces(value)].join('')).toBe(`${toJson(value, 2)}\n`);
});
