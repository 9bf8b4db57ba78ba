import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { useSourceInWorkers } from '#test/workers';
import { airPassengers, discoveries, heartbeat } from '@undula/datasets';
import * as fmm from '@undula/fmm';
import * as k from '@undula/kdglm';
import { UndulaError } from '@undula/linalg-core';
import * as parallel from '@undula/parallel';
import { Pool, spawnFile } from '@undula/parallel/internal';
import { jointWarpDLM, warpDLM } from '@undula/warpdlm';
import { describe, expect, test } from 'vitest';

useSourceInWorkers();

const source = { family: 'poisson', data: airPassengers };
const quick = { nsave: 200, nburn: 200, seed: 1 };
const beat = heartbeat.millivolts;

describe.each([1, 3])('with %d workers, the result is that of one thread', (workers) => {
  test('for a batch, in which a bad job loses no other', async () => {
    const [blocks, outcomes] = [
      k.polynomialBlock({ rate: 1 }),
      { y: k.poisson({ lambda: 'rate', data: discoveries.count }) },
    ];
    const reports = [];
    const results = await parallel.fitBatch(
      [
        { model: 'fmm', y: beat, options: { nback: 2 } },
        { model: 'fmm', y: [1, 2] },
        { model: 'fmm', channels: [beat, heartbeat.sample] },
        { model: 'kdglm', formula: 'passengers ~ pol(2)', options: source },
        { model: 'kdglm', blocks, outcomes },
        { model: 'warpdlm', y: discoveries.count, options: quick },
        { model: 'fmm', y: beat, options: { stopFunction: fmm.r2Stop() } },
        null,
      ],
      { workers, onProgress: (report) => reports.push(report) },
    );
    expect(results.map(({ error }) => error?.code)).toEqual([
      undefined,
      'TOO_FEW_OBSERVATIONS',
      undefined,
      undefined,
      undefined,
      undefined,
      'INVALID_ARGUMENT',
      'INVALID_ARGUMENT',
    ]);
    expect(results[1].error).toBeInstanceOf(UndulaError);
    expect([results[0].fit.A, results[2].fit.R2]).toEqual([
      fmm.fitFMM(beat, { nback: 2 }).A,
      fmm.fitMultichannelFMM([beat, heartbeat.sample]).R2,
    ]);
    expect(results[3].fit.smoothed).toEqual(k.kdglm('passengers ~ pol(2)', source).smoothed);
    expect([results[4].fit.toJSON(), results[5].fit.toJSON()]).toEqual([
      k.fitModel(blocks, outcomes).toJSON(),
      warpDLM(discoveries.count, quick).toJSON(),
    ]);
    expect(reports.at(-1)).toEqual({ done: 8, total: 8 });
  });

  test('for a search', async () => {
    const options = { grid: { D: [0.8, 0.9, 2, 1] }, condition: ({ D }) => D > 0.85 };
    const { searchData } = await parallel.searchModel('passengers ~ pol(D = "D")', source, {
      ...options,
      workers,
    });
    expect(searchData).toEqual(
      k.searchModel('passengers ~ pol(D = "D")', source, options).searchData,
    );
  });

  test('for a screen', async () => {
    const genes = Array.from(
      { length: 450 },
      (_, seed) =>
        fmm.generateFMM({
          A: seed % 3,
          alpha: 1,
          beta: 2,
          omega: 0.5,
          length: 12,
          sigmaNoise: 1,
          seed,
        }).y,
    );
    const { rows } = await parallel.screenRhythms(genes, { nsim: 500, seed: 1, workers });
    expect(rows).toEqual(fmm.screenRhythms(genes, { nsim: 500, seed: 1 }).rows);
    const few = genes.slice(0, 20);
    const options = { test: 'normal', period: [5, 7], trend: true, nsim: 50, seed: 1 } as const;
    expect((await parallel.screenRhythms(few, { ...options, workers })).rows).toEqual(
      fmm.screenRhythms(few, options).rows,
    );
  });

  test('for chains', async () => {
    const reports = [];
    const fit = await parallel.warpDLM(discoveries.count, {
      ...quick,
      chains: 3,
      workers,
      onProgress: (report) => reports.push(report),
    });
    expect([fit.toJSON(), reports.at(-1)]).toEqual([
      warpDLM(discoveries.count, { ...quick, chains: 3 }).toJSON(),
      { done: 1800, total: 1800 },
    ]);
  });

  test('for the chains of several series', async () => {
    const table = { a: discoveries.count.slice(0, 20), b: discoveries.count.slice(20, 40) };
    const options = { nsave: 20, nburn: 20, chains: 2, seed: 1 };
    const fit = await parallel.jointWarpDLM(table, { ...options, workers });
    expect(fit.toJSON()).toEqual(jointWarpDLM(table, options).toJSON());
  });
});

test('a signal, or an error from onProgress, stops a long run', async () => {
  const endless = { nburn: 1e9, chains: 2 };
  const controller = new AbortController();
  const reason = new Error('Enough');
  await expect(
    parallel.warpDLM(discoveries.count, {
      ...endless,
      signal: controller.signal,
      onProgress: () => controller.abort(reason),
    }),
  ).rejects.toBe(reason);
  await expect(
    parallel.fitBatch([{ model: 'fmm', y: beat }], { signal: controller.signal }),
  ).rejects.toBe(reason);
  const onProgress = () => {
    throw reason;
  };
  await expect(parallel.warpDLM(discoveries.count, { ...endless, onProgress })).rejects.toBe(
    reason,
  );
});

test('a dead worker is replaced, its task is tried again, and no other result is lost', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'undula-'));
  const pool = new Pool(spawnFile(new URL('fragile-worker.js', import.meta.url)), 2);
  const results = await Promise.allSettled([
    pool.run('double', 1),
    pool.run('die'),
    pool.run('dieOnce', join(folder, 'died')),
    pool.run('double', 2),
    pool.run('double', 3),
  ]);
  pool.close();
  rmSync(folder, { recursive: true });
  expect(results.map(({ value, reason }) => value ?? reason.code)).toEqual([
    2,
    'WORKER_FAILED',
    'survived',
    4,
    6,
  ]);
});
