import { availableParallelism } from 'node:os';
import type { analyseGroup, CommonFlags, Group, GroupResult, GroupRunner } from '@undula/analysis';
import { checkInteger } from '@undula/linalg-core/internal/checks';
import { Pool } from '@undula/parallel/internal';

export const countJobs = ({ jobs = availableParallelism() }: CommonFlags): number =>
  checkInteger('jobs', jobs, 1, 1024);

/** Runs groups on `--jobs` workers, which start when they are first needed. */
export class Workers implements GroupRunner {
  readonly size: number;
  #pool: Promise<Pool<{ analyseGroup: typeof analyseGroup }>> | undefined;

  constructor(flags: CommonFlags) {
    this.size = countJobs(flags);
  }

  async run(group: Group): Promise<GroupResult> {
    this.#pool ??= import('@undula/parallel/internal').then(
      ({ Pool, spawnFile }) =>
        new Pool(spawnFile(new URL('worker.js', import.meta.url)), this.size),
    );
    return (await this.#pool).run('analyseGroup', group);
  }

  async close(): Promise<void> {
    (await this.#pool)?.close();
  }
}
