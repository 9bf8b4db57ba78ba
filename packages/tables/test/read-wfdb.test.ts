import { openWfdb, readWfdb } from '@undula/tables';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRejection } from './support';

const pack212 = (samples) =>
  Uint8Array.from(
    samples.flatMap((a, i) => {
      if (i % 2) return [];
      const b = samples[i + 1];
      return b === undefined
        ? [a & 255, (a >> 8) & 15]
        : [a & 255, ((a >> 8) & 15) | ((b >> 4) & 240), b & 255];
    }),
  );
const pack16 = (samples) => new Uint8Array(Int16Array.from(samples).buffer);

test('format 212 is unpacked, and scaled about the zero of the converter', async () => {
  // 995 and 1011 are 0x3e3 and 0x3f3; 0xfff is −1, and 0x800 marks an invalid sample.
  const header =
    '# a comment\r\n100 2 360 2\r\n100.dat 212 200 11 1024 995 994 0 MLII\r\n100.dat 212 200 11 1024 1011 0 0 lead V5\r\n';
  expect(await readWfdb(header, Uint8Array.of(0xe3, 0x33, 0xf3, 0xff, 0x8f, 0x00))).toEqual({
    sampleRate: 360,
    signals: { MLII: Float64Array.of(-0.145, -5.125), 'lead V5': Float64Array.of(-0.065, NaN) },
    units: { MLII: 'mV', 'lead V5': 'mV' },
    notices: [],
    warnings: [],
  });
});

test('any samples come back, in either format, with any number of signals and any offset', async () => {
  const frames = fc.integer({ min: 1, max: 3 }).chain((n) =>
    fc.array(fc.array(fc.integer({ min: -2047, max: 2047 }), { minLength: n, maxLength: n }), {
      minLength: 1,
    }),
  );
  await fc.assert(
    fc.asyncProperty(frames, fc.constantFrom(16, 212), fc.nat(5), async (rows, format, offset) => {
      const columns = rows[0].map((_, k) => rows.map((row) => row[k]));
      const lines = columns.map(
        (column, k) =>
          `r.dat ${format}+${offset} 2.5(-7)/uV 12 0 0 ${column.reduce((a, b) => a + b)} 0 s${k}`,
      );
      const bytes = Uint8Array.of(
        ...new Uint8Array(offset),
        ...(format === 16 ? pack16 : pack212)(rows.flat()),
      );
      const header = [`r ${columns.length} 128.5/10(0) ${rows.length} 10:00:00`, ...lines].join(
        '\n',
      );
      const { signals, sampleRate, warnings } = await readWfdb(
        new Blob([header]),
        new Blob([bytes]),
      );
      expect(Object.values(signals)).toEqual(
        columns.map((column) => Float64Array.from(column, (v) => (v + 7) / 2.5)),
      );
      expect([sampleRate, warnings]).toEqual([128.5, []]);
    }),
  );
});

test('several files, a skew, repeated names and a bare header are read', async () => {
  const files = { 'a.dat': pack16([200, 400, -32768]), 'b.dat': pack212([1, 2, 3]) };
  const header = 'r 2 500\na.dat 16 200 16 0 0 0 0 ECG\nb.dat 212:1 1 12 0 0 0 0 ECG';
  const signals = { ECG: Float64Array.of(1, 2, NaN), 'ECG (2)': Float64Array.of(2, 3, NaN) };
  expect((await readWfdb(header, files)).signals).toEqual(signals);
  expect((await readWfdb(header, async (name) => files[name])).signals).toEqual(signals);
  const bare = await readWfdb('r 1\na.dat 16', files);
  expect(bare).toMatchObject({ sampleRate: 250, signals: { 'signal 0': signals.ECG } });
  expect(bare.warnings.join()).toMatch(/no sample rate.*not calibrated/);
  expect((await readWfdb('r 1 500 2\na.dat 16 200 16 0 0 601 0 I', files)).warnings.join()).toMatch(
    /checksum/,
  );
});

test.each([
  ['100.hea', /is its name/],
  ['time,II\n0,1', /not a WFDB header/],
  ['r/2 2 360 100\ns1 50\ns2 50', /"s1.hea", which was not given/],
  ['r 2 360\nr.dat 16', /announces 2 signals, but describes 1/],
  ['r 1 360,5\nr.dat 16', /Line 1.*"360,5" where the sample rate/],
  ['r 1 360\nr.dat 516', /format 516.*Formats 16, 24, 32/],
  ['r 1 360\nr.dat 16x4', /holds 0 samples/],
  ['r 1 360\nr.dat 16 high', /Line 2.*"high" where the gain/],
  [
    'r 1 360 99999999999\nr.dat 16',
    /holds 2 samples a signal, but the header announces 99999999999/,
  ],
  ['r 2 360\nr.dat 16\nr.dat 212', /two formats/],
  ['r 2 360\nr.dat 16\ns.dat 16', /"r.dat", which was not given/],
])('%j is refused with its cause', async (header, message) => {
  await expect(readWfdb(header, pack16([1, 2]))).rejects.toMatchObject({
    code: 'INVALID_FILE',
    message: expect.stringMatching(message),
  });
});

test('signal files past the limit are refused, also where only their sum is', async () => {
  const header = 'r 2 500\na.dat 16 200/mV\nb.dat 16 200/mV\n';
  const files = { 'a.dat': new Uint8Array(600), 'b.dat': new Uint8Array(600) };
  await expectRejection(
    readWfdb(header, files, { maxBytes: 1000 }),
    'LIMIT_EXCEEDED',
    /1000 bytes.*option maxBytes/,
  );
  const huge = { ...files, 'a.dat': new Uint8Array(140e6) };
  await expectRejection(readWfdb(header, huge), 'LIMIT_EXCEEDED', /134217728 bytes/);
});

test.each([
  [80, [129, 127, 0]],
  [24, [1, 0, 0, 255, 255, 255, 0, 0, 128]],
  [32, [1, 0, 0, 0, 255, 255, 255, 255, 0, 0, 0, 128]],
  [61, [0, 1, 255, 255, 128, 0]],
  [160, [1, 128, 255, 127, 0, 0]],
  [310, [2, 0, 254, 135]],
  [311, [1, 252, 15, 32]],
])('format %d has 1, −1 and an invalid sample', async (format, bytes) => {
  const { signals } = await readWfdb(`r 1 360 3\nr.dat ${format} 1`, Uint8Array.from(bytes));
  expect(signals['signal 0']).toEqual(Float64Array.of(1, -1, NaN));
});

test('a signal with two samples a frame has twice the rate', async () => {
  const header = 'r 2 125 2\nr.dat 16 1 16 0 0 40 0 ABP\nr.dat 16x2 1 16 0 0 10 0 II';
  const file = pack16([10, 1, 2, 30, 3, 4]);
  expect(await readWfdb(header, file)).toMatchObject({
    sampleRate: 250,
    signals: { II: Float64Array.of(1, 2, 3, 4), ABP: Float64Array.of(10, 20, 30, 30) },
    warnings: [],
  });
  expect((await readWfdb(header, file, { signals: ['ABP'] })).sampleRate).toBe(125);
});

test('segments are joined by name, each with its own scale, and with their gaps', async () => {
  const files = {
    'layout.hea': 'layout 2 250 0\n~ 0 1/mV 16 0 0 0 0 II\n~ 0 1/mV 16 0 0 0 0 V',
    'a.hea': 'a 1 250 2\na.dat 16 2/mV 16 0 0 0 0 II',
    'a.dat': pack16([2, 4]),
    'b.hea': 'b 2 250 1\nb.dat 16 1/mV 16 0 0 0 0 V\nb.dat 16 1/uV 16 0 0 0 0 II',
    'b.dat': pack16([7, 3000]),
  };
  const { signals } = await readWfdb('r/4 2 250 4\nlayout 0\na 2\n~ 1\nb 1', files);
  expect(signals).toEqual({
    II: Float64Array.of(1, 2, NaN, 3),
    V: Float64Array.of(NaN, NaN, NaN, 7),
  });
  await expect(readWfdb('r/1 1 500\na 2', files)).rejects.toThrow(/another rate or length/);
});

test('a signal that is not used causes no refusal', async () => {
  const [lead, file] = ['a.dat 16 1 16 0 0 0 0 II', pack16([1, 2])];
  for (const other of ['b.dat 516 1', 'lost.dat 16 1', 'b.dat 16 high']) {
    const record = await readWfdb(
      `r 2 250\n${lead}\n${other}`,
      { 'a.dat': file },
      { signals: ['II'] },
    );
    expect([Object.keys(record.signals), record.notices]).toEqual([['II'], []]);
  }
  expect((await readWfdb(`r 2 250\n${lead}\nb.dat 516 1`, file)).warnings.join()).toMatch(
    /left out: "signal 1"/,
  );
});

test('an open record reads only the bytes of a slice', async () => {
  const asked = [];
  const source = { size: 3e9, read: (from, to) => (asked.push([from, to]), pack212([5, 6, 7, 8])) };
  const { signals } = await openWfdb('r 1 250\nr.dat 212 1 12 0 0 0 0 II', source);
  expect([signals.II.length, signals.II.slice(1e9 + 1, 1e9 + 3)]).toEqual([
    2e9,
    Float64Array.of(6, 7),
  ]);
  expect(asked).toEqual([[1.5e9, 1.5e9 + 6]]);
});
