import { useSourceInWorkers } from '#test/workers';
import { delineateECG as onOneCore } from '@undula/ecg';
import { delineateECG } from '@undula/parallel';
import { expect, test } from 'vitest';
import { simulate } from '../../ecg/test/simulate.js';

useSourceInWorkers();

test('a long recording gives the same result on workers as on one core', async () => {
  const { signal, sampleRate } = simulate({ seconds: 100, sampleRate: 250 });
  const leads = { I: signal, II: signal.map((value, i) => (i > 9000 && i < 11000 ? NaN : -value)) };
  const done = [];
  const result = await delineateECG(leads, {
    sampleRate,
    workers: 2,
    onProgress: (one) => done.push(one.done),
  });
  expect(result.toJSON()).toEqual(onOneCore(leads, { sampleRate }).toJSON());
  expect([result.beats.length, done]).toEqual([124, [1, 2, 3, 4, 5]]);
  await expect(delineateECG(signal)).rejects.toThrow(/sampleRate/);
});
