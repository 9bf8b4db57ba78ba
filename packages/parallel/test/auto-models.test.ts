import { useSourceInWorkers } from '#test/workers';
import { seatbelts } from '@undula/datasets';
import { autoModels, learnPrior } from '@undula/forecast';
import * as parallel from '@undula/parallel';
import { expect, test } from 'vitest';

useSourceInWorkers();

const { front, rear, drivers, VanKilled, law } = seatbelts;
const series = { front, short: [-1, 2], rear, text: ['a'], drivers, VanKilled };
const options = {
  step: 'month',
  start: '1969-01-01',
  covariates: (i) => (i === 0 ? { law } : undefined),
};
const plain = (results) =>
  results.map(({ fit, error }) => fit?.toJSON() ?? [error.name, error.code, error.message]);

test.each([1, 3])(
  'with %d workers, the fits and errors are those of one thread',
  async (workers) => {
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const results = await parallel.autoModels(series, { ...options, workers, onProgress });
    expect(plain(results)).toEqual(plain(autoModels(series, options)));
    expect(results.filter(({ error }) => error)).toHaveLength(2);
    expect(reports.at(-1)).toEqual({ done: 6, total: 6 });
  },
);

test('and so they are where only some of the series teach the others', async () => {
  const many = Array.from({ length: 3100 }, (_, i) =>
    Array.from({ length: 6 }, (_, t) => rear[(i + t) % rear.length] + i / 7),
  );
  const weights = (results) =>
    results
      .filter((_, i) => i % 31 === 30)
      .map(({ fit }) => fit.candidates.map(({ weight }) => weight));
  const yearly = { step: 'year' };
  expect(weights(await parallel.autoModels(many, { ...yearly, workers: 2 }))).toEqual(
    weights(autoModels(many, yearly)),
  );
}, 120_000);

test('no series give no results, and a bad option or a signal rejects', async () => {
  expect(await parallel.autoModels([])).toEqual([]);
  await expect(parallel.autoModels([front], { stepp: 'month' })).rejects.toThrow('"step"');
  const signal = AbortSignal.abort(new Error('enough'));
  await expect(parallel.autoModels([front], { signal })).rejects.toThrow('enough');
});

test('a prior is learned and used as on one thread', async () => {
  const prior = await parallel.learnPrior(series, { ...options, workers: 2 });
  expect(prior).toEqual(learnPrior(series, options));
  const results = await parallel.autoModels({ front }, { ...options, prior, workers: 1 });
  expect(plain(results)).toEqual(plain(autoModels(series, options)).slice(0, 1));
});
