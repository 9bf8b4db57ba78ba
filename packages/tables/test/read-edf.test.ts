import { openEdf, readEdf, readTable } from '@undula/tables';
import { expect, test } from 'vitest';
import { writeEdf } from './write-edf.js';

const ECG = {
  name: 'ECG',
  unit: 'mV',
  perRecord: 2,
  samples: [0, 100, -100, 50],
  limits: [0, 400, -100, 100],
};
const SLOW = { name: 'Resp', unit: '', perRecord: 1, samples: [0, 1000] };

test.each([2, 3])(
  'samples of %d bytes are scaled, and slower signals interpolated',
  async (bytes) => {
    expect(
      await readEdf(writeEdf([ECG, SLOW], { bytes, seconds: 0.01, announced: -1 })),
    ).toMatchObject({
      sampleRate: 200,
      signals: { ECG: Float64Array.of(200, 400, 0, 300), Resp: Float64Array.of(0, 0.5, 1, 1) },
      units: { ECG: 'mV', Resp: '' },
      notices: [{ code: 'MIXED_RATES', series: ['Resp'] }],
    });
  },
);

test('EDF+ has events, and gaps where its records do not follow on', async () => {
  const notes = ['+0.5\x14\x14\0', '+2.5\x14\x14\0+3\x151.5\x14Apnée\x14Arousal\x14\0'];
  const { signals, annotations } = await openEdf(writeEdf([ECG], { notes, kind: 'EDF+D' }));
  expect(signals.ECG.slice()).toEqual(Float64Array.of(200, 400, NaN, NaN, 0, 300));
  expect(signals.ECG.slice(1, 5)).toEqual(Float64Array.of(400, NaN, NaN, 0));
  expect(annotations).toEqual(
    ['Apnée', 'Arousal'].map((text) => ({ time: 2.5, duration: 1.5, text })),
  );
});

test('a signal without a scale is an error only where it is used', async () => {
  const file = writeEdf([ECG, { ...SLOW, limits: [0, 0, 0, 0] }]);
  await expect(readEdf(file)).rejects.toThrow(/"Resp" the same minimum and maximum/);
  expect((await readEdf(file, { signals: ['ECG'] })).notices).toEqual([]);
  await expect(readEdf(file, { signals: ['EKG'] })).rejects.toThrow(/ECG/);
});

test.each([
  [Buffer.from('time,ECG\n'.repeat(99)), /not an EDF file/],
  [writeEdf([ECG]).subarray(0, 300), /ends within the header/],
  [writeEdf([ECG], { announced: 9 }), /holds 2 records, but its header announces 9/],
  [writeEdf([ECG], { seconds: 'one' }), /"one" where a record's duration/],
  [writeEdf([ECG], { kind: 'EDF+D' }), /does not say when it starts/],
  [
    writeEdf([ECG], { kind: 'EDF+D', notes: ['+0\x14\x14', '+0.5\x14\x14'] }),
    /before the last one ends/,
  ],
  [writeEdf([ECG], { kind: 'EDF+D', notes: ['+0\x14\x14', '+9999999999\x14\x14'] }), /larger than/],
])('a bad file is refused with its cause: %#', async (file, message) => {
  await expect(readEdf(file)).rejects.toThrow(message);
});

test('an EDF file is not taken for a table', async () => {
  await expect(readTable(writeEdf([ECG]))).rejects.toThrow(/recording in EDF/);
});
