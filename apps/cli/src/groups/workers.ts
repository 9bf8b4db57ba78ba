import { availableParallelism } from 'node:os';
import type { CommonFlags } from '@undula/analysis';
import type { BatchRunner } from '@undula/analysis/stream';
import { checkInteger } from '@undula/linalg-core/internal/checks';
import type { Pool } from '@undula/parallel/internal';
import type { TASKS } from './tasks.js';

export const countJobs = ({ jobs = availableParallelism() }: CommonFlags): number =>
  checkInteger('jobs', jobs, 1, 1024);

/** Runs groups and batches on `--jobs` workers, which start when they are first needed. */
export class Workers implements BatchRunner {
  readonly size: number;
  #pool: Promise<Pool<typeof TASKS>> | undefined;

  constructor(flags: CommonFlags) {
    this.size = countJobs(flags);
  }

  readonly run: BatchRunner['run'] = async (group) =>
    (await this.#open()).run('analyseGroup', group);
  readonly findEdges: BatchRunner['findEdges'] = async (task) =>
    (await this.#open()).run('findEdges', task);
  readonly forecastBatch: BatchRunner['forecastBatch'] = async (task) =>
    (await this.#open()).run('forecastBatch', task);

  #open(): Promise<Pool<typeof TASKS>> {
    return (this.#pool ??= import('@undula/parallel/internal').then(
      ({ Pool, spawnFile }) =>
        new Pool(spawnFile(new URL('worker.js', import.meta.url)), this.size),
    ));
  }

  async close(): Promise<void> {
    (await this.#pool)?.close();
  }
}
