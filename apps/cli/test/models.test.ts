import { airPassengers, discoveries, heartbeat } from '@undula/datasets';
import { fitFMM } from '@undula/fmm';
import { kdglm } from '@undula/kdglm';
import { warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';
import { json, undula } from './undula';

test('the demo fits all three models', () => {
  expect(undula(['demo']).stdout).toMatch(/FMM fit: 5 waves[^]*Dynamic GLM[^]*Warped DLM/);
});

test('fmm reads standard input, and gives what the library does', () => {
  const input = ['mv', ...heartbeat.millivolts].join('\n');
  const { A, SSE } = fitFMM(heartbeat.millivolts, { nback: 5 });
  expect(json(['fmm', '-', '--y', 'mv', '--nback', '5'], { input })).toMatchObject({ A, SSE });
});

test('kdglm gives what the library does', () => {
  const formula = 'passengers ~ pol(2) + har(12, order = 2)';
  const { forecast } = json([
    'kdglm',
    'dataset:airPassengers',
    '--family',
    'poisson',
    '--formula',
    formula,
    '--forecast',
    '12',
  ]);
  expect(forecast).toMatchObject(
    kdglm(formula, { family: 'poisson', data: airPassengers }).forecast(12).data,
  );
});

test('warpdlm gives what the library does', () => {
  const { forecast } = json(
    'warpdlm dataset:discoveries --y count --type trend --forecast 5 --seed 1'.split(' '),
  );
  expect(forecast).toMatchObject(
    warpDLM(discoveries.count, { type: 'trend', seed: 1 }).forecast(5).data,
  );
});
