import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { FROM_SOURCE, useSourceInWorkers } from '#test/workers';
import { Pool, spawnFile } from '@undula/parallel/internal';
import { expect, test } from 'vitest';
import { keepWarm } from '../src/pool/keep-warm.js';

useSourceInWorkers();

const spawn = spawnFile(new URL('fragile-worker.js', import.meta.url));

/** The threads on which a new pool runs four tasks. */
async function threadsOf(borrow, size) {
  const pool = new Pool(borrow, size);
  const ids = await Promise.all([1, 2, 3, 4].map(() => pool.run('thread')));
  pool.close();
  return [...new Set(ids)];
}

test('later pools use the same workers, and no more of them than they may', async () => {
  const borrow = keepWarm(spawn, 2);
  const first = await threadsOf(borrow, 2);
  const [only, ...others] = await threadsOf(borrow, 1);
  expect([first.length, first.includes(only), others]).toEqual([2, true, []]);
  const together = await Promise.all([threadsOf(borrow, 2), threadsOf(borrow, 1)]);
  expect(new Set(together.flat()).size).toBe(3);
  const kept = (await threadsOf(borrow, 3)).filter((id) => together.flat().includes(id));
  expect(kept).toHaveLength(2);
});

test('a worker is not used again after it was stopped in a task, died or rested too long', async () => {
  const borrow = keepWarm(spawn, 1, 300);
  const seen = await threadsOf(borrow, 1);

  const stopped = new Pool(borrow, 1);
  const endless = stopped.run('spin');
  stopped.close('Enough');
  await expect(endless).rejects.toBe('Enough');
  seen.push(...(await threadsOf(borrow, 1)));

  const dying = new Pool(borrow, 1);
  await expect(dying.run('die')).rejects.toMatchObject({ code: 'WORKER_FAILED' });
  dying.close();
  seen.push(...(await threadsOf(borrow, 1)));

  await sleep(350);
  seen.push(...(await threadsOf(borrow, 1)));
  expect(new Set(seen).size).toBe(4);
});

test('a process waits for a worker that is used again, but not for one that rests', () => {
  const program = `
    import { fitBatch } from '${new URL('../src/index.js', import.meta.url).href}';
    const jobs = [{ model: 'fmm', y: [1, 3, 8, 4, 2, 1, 0, 1] }];
    for (const call of [1, 2]) console.log(call, (await fitBatch(jobs))[0].fit.A.length);
    setTimeout(() => console.log('still alive'), 5000).unref();`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
    encoding: 'utf8',
    env: { NO_COLOR: '1', NODE_OPTIONS: FROM_SOURCE },
  });
  expect(output).toBe('1 1\n2 1\n');
});
