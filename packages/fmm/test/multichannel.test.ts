import { readFileSync } from 'node:fs';
import { expectClose, expectError } from '#test/expect';
import { testWithShared } from '#test/shared';
import { readTable } from '@undula/datasets';
import { explainedVariance, fitFMM, fitMultichannelFMM, generateFMM } from '@undula/fmm';
import { expect, test } from 'vitest';
import { isStable } from './oracle';

const shared = { alpha: [1, 4], omega: [0.1, 0.25], length: 120 };
const lead = (A, beta, sigmaNoise, seed = 1) =>
  generateFMM({ ...shared, A, beta, sigmaNoise, seed }).y;

test('recovers shared waves, with each channel in its own unit and with its own gaps', () => {
  const channels = {
    a: lead([3, 1], [2, 5], 0),
    b: lead([2e6, 1e6], [4, 1], 0).map((value, i) => (i % 3 === 0 ? NaN : value)),
  };
  const fit = fitMultichannelFMM(channels, { nback: 'auto' });
  expectClose(
    [fit.alpha, fit.omega, fit.channel('a').beta, fit.channel('b').A, fit.R2],
    [
      [1, 4],
      [0.1, 0.25],
      [2, 5],
      [2e6, 1e6],
      [1, 1],
    ],
    { relative: 1e-6 },
  );
  expect(String(fit.summary())).toMatch(/2 waves, 2 channels[^]*channel +R2/);
});

test('a noisy channel hardly disturbs a clean one', () => {
  const clean = lead([3, 1], [2, 5], 0.01);
  const fit = fitMultichannelFMM([clean, lead([3, 1], [1, 1], 2, 2)], { nback: 2 });
  expectClose(fit.alpha, fitFMM(clean, { nback: 2 }).alpha, { absolute: 1e-4 });
});

testWithShared(
  'data/ecg-12-lead-beat.csv',
  'five shared waves explain each lead nearly as well as five of its own',
  async (path) => {
    const fit = fitMultichannelFMM(await readTable(readFileSync(path)), { nback: 5 });
    expect(fit.R2).toHaveLength(12);
    const alone = fit.channels.map(({ data }) =>
      explainedVariance(data, fitFMM(data, { nback: 5 }).fittedValues),
    );
    expectClose(fit.R2, alone, { absolute: 0.06 });
    expect(fit.channels.every(isStable)).toBe(true);
  },
);

test('bad channels are named', () => {
  const a = lead([3, 1], [2, 5], 0);
  expectError(() => fitMultichannelFMM({ a, b: [1, 2] }), 'INVALID_DATA', '"b" has 2');
  expectError(
    () => fitMultichannelFMM({ a, b: a.map(() => 0) }),
    'INVALID_DATA',
    'Channel "b" is constant',
  );
  expectError(() => fitMultichannelFMM(a), 'INVALID_ARGUMENT', 'an object of series');
});
