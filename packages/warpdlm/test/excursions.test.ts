import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { jointWarpDLM, warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

const random = new Random(1);
const counts = (rate) =>
  Array.from({ length: 120 }, (_, t) => drawPoisson(random, Math.max(0, rate(t))));
const discontinued = counts((t) => 30 - 0.6 * t);
const launched = counts((t) => t - 40).map((count) => Math.min(count, 20));
const OPTIONS = { type: 'trend', postPred: false, seed: 1 };
const poorMixing = ({ warnings }) => warnings.filter((warning) => /mixed poorly/.test(warning));

test.each([
  ['below 0', discontinued, {}],
  ['below 0 and above the bound', launched, { yMax: 20 }],
])('the variances mix where a trend runs off %s', (_, y, options) => {
  expect(poorMixing(warpDLM(y, { ...OPTIONS, ...options }))).toEqual([]);
});

test('and where one of two series does', () => {
  const fit = jointWarpDLM({ discontinued, steady: counts(() => 12) }, OPTIONS);
  expect(poorMixing(fit)).toEqual([]);
});

test('zeros far past the end leave the variances as missing counts would', () => {
  // Under this prior the level cannot come back from 18 below 0, so those zeros say nothing.
  const prior = { W: { df: 50, variance: 0.05 }, slope: { df: 20, variance: 1e-5 } };
  const options = { ...OPTIONS, transformation: 'identity', a0: 30, R0: 100, prior };
  const forgotten = discontinued.map((count, t) => (t < 80 ? count : null));
  const [all, early] = [discontinued, forgotten].map((y) => warpDLM(y, options).wPost);
  for (const [i, variance] of all.mean('column').entries())
    expect(variance / early.mean('column')[i]).toBeCloseTo(1, 1);
});
