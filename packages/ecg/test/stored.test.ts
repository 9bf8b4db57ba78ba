import { delineateECG } from '@undula/ecg';
import { expect, test } from 'vitest';
import { simulate } from './simulate.js';

const { signal, sampleRate } = simulate({ seconds: 40, sampleRate: 125 });

test('a lead that is read in parts gives the same result', () => {
  const stored = { length: signal.length, slice: (from, to) => signal.slice(from, to) };
  expect(delineateECG(stored, { sampleRate }).toJSON()).toEqual(
    delineateECG(signal, { sampleRate }).toJSON(),
  );
});

test('its parts and its length are checked', () => {
  const read = (length, slice) => () => delineateECG({ II: { length, slice } }, { sampleRate });
  expect(read(5000, () => [1, 2])).toThrow(/signal.II.slice\(0, 5000\) must give 5000 samples/);
  expect(read(1e12, () => [])).toThrow(/days, and the limit/);
});
