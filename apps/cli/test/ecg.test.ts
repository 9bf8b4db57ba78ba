import { readTable } from '@undula/datasets';
import { fromJSON } from '@undula/ecg';
import { expect, test } from 'vitest';
import { simulate } from '../../../packages/ecg/test/simulate.js';
import { workspace } from './undula.js';

const { signal, truth } = simulate({ sampleRate: 250 });
const times = truth.map(({ R }) => expect.closeTo(R, 2));
const peaks = ({ beats }) => beats.map(({ waves }) => waves.R.peak);
const csv = (header, row) => [header, ...Array.from(signal, row).filter(Boolean)].join('\n');

test('a table gives a row a beat, a strip, a report and a saved result', async () => {
  const { run, read } = workspace({
    'a.csv': csv('II,mark', (value, i) => `${value},${+(i === 9)}`),
  });
  const text = run(
    'ecg a.csv --rate 250 --out beats.csv --plot strip.svg --report r.html --save s.json',
  );
  expect(text).toMatch(
    /Read "II" at 250.*12 beats in 10 s.*at 75 a minute.*\nP .*\nT .*not a medical device/s,
  );
  expect(await readTable(read('beats.csv'))).toMatchObject({
    time: times,
    P_peak: truth.map(({ P }) => expect.closeTo(P, 1)),
  });
  expect(read('strip.svg')).toContain('The recording and its waves');
  expect(read('r.html')).toContain('The median beat and its waves');
  expect(peaks(fromJSON(read('s.json')))).toEqual(times);
});

test('a column of times gives the rate and the gaps, and is no lead', () => {
  const { json } = workspace({
    'a.csv': csv(
      'Elapsed (s),II',
      (value, i) => (i < 1000 || i >= 1400) && `${i === 7 ? '' : i / 250},${value}`,
    ),
  });
  const found = json('ecg a.csv');
  expect(found).toMatchObject({ sampleRate: 250, leads: ['II'], unread: [{ reason: 'gap' }] });
  expect(peaks(found)).toEqual(times.filter((_, k) => k !== 5 && k !== 6));
  expect(json('ecg a.csv --rate 300').warnings.join()).toMatch(
    /has 250 samples a second, but 300 was used/,
  );
});

test('a WFDB record is read by its name, without the signals that are no leads', () => {
  const { json, fail } = workspace({
    'r.hea': 'r 2 250 2500\nr.dat 16 1000/mV 16 0 0 0 0 II\nr.dat 16 10/mmHg 16 0 0 0 0 ABP\n',
    'r.dat': Int16Array.from([...signal].flatMap((value, i) => [1000 * value, i % 200])),
    'lost.hea': 'lost 1 250\nlost.dat 16 200\n',
  });
  const found = json('ecg r --jobs 2');
  expect([found.leads, peaks(found)]).toEqual([['II'], times]);
  expect(found.medianBeat.waves.R.height).toBeCloseTo(1, 1);
  expect(fail('ecg r.dat --leads V1')).toMatch(/no column "V1"/);
  expect(fail('ecg lost.hea')).toMatch(/lost.dat/);
});

test('a missing rate and a signal without beats are errors', () => {
  const { fail } = workspace({ 'a.csv': csv('II', (_, i) => String(Math.sin(i / 30))) });
  expect(fail('ecg a.csv')).toMatch(/not known.*set --rate\./);
  expect(fail('ecg a.csv --rate 250')).toMatch(/No heartbeats.*--rate/);
});
