import { readAnnotations, writeAnnotations } from '@undula/tables';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('the bytes are those of the MIT format', async () => {
  const annotations = [
    { sample: 18, symbol: '+', note: '(AB' },
    { sample: 77, symbol: 'N', subtype: 2, channel: 1 },
    { sample: 77 + 0x12345, symbol: 'V', channel: 1 },
  ];
  const bytes = Uint8Array.from(
    Buffer.from(
      '1270 03fc 28414200 3b04 02f4 01f8 00ec 0100 4523 0014 0000'.replaceAll(' ', ''),
      'hex',
    ),
  );
  expect(writeAnnotations({ annotations })).toEqual(bytes);
  expect(await readAnnotations(bytes)).toEqual({ annotations });
});

test('any labels come back, with their rate', async () => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const signed = optional(fc.integer({ min: -128, max: 127 }).filter(Boolean));
  const label = fc.record({
    sample: fc.oneof(
      fc.nat(3000),
      fc.nat().map((value) => 5 * value),
    ),
    symbol: fc.constantFrom('N', 'V', '~', 'r', '[', '[42]'),
    note: optional(fc.string({ minLength: 1 })),
    subtype: signed,
    number: signed,
    channel: optional(fc.integer({ min: 1, max: 255 })),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(label), async (labels) => {
      const content = {
        sampleRate: 128.5,
        annotations: labels.toSorted((a, b) => a.sample - b.sample),
      };
      expect(await readAnnotations(writeAnnotations(content))).toEqual(content);
    }),
    { seed: 1 },
  );
});

test('other files, and labels that cannot be written, are refused', async () => {
  await expect(readAnnotations(Buffer.from('time,kind\n1,N\n'))).rejects.toThrow(
    /WFDB annotations/,
  );
  const write =
    (...annotations) =>
    () =>
      writeAnnotations({ annotations });
  expect(write({ sample: 1, symbol: 'normal' })).toThrow(/annotations\[0\].symbol/);
  expect(write({ sample: 5, symbol: 'N' }, { sample: 4, symbol: 'N' })).toThrow(/\[1\].sample/);
});
