import type { Inspection, Problem } from '@undula/forecast/internal';
import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { fromErrorData, ownFailure } from '@undula/linalg-core/internal/checks';
import type { Pool } from './pool/pool.js';
import type { TASKS } from './worker/tasks.js';

/** Each worker gets about this many shares of the series, so that none waits long for the last. */
const SHARES = 16;
/** A share has at most this many series, so that few inspections are held at once. */
const LARGEST_SHARE = 100;

function splitIntoShares(indices: readonly number[], workers: number): number[][] {
  const size = Math.min(Math.ceil(indices.length / (SHARES * workers)), LARGEST_SHARE) || 1;
  return range(Math.ceil(indices.length / size)).map((i) =>
    indices.slice(i * size, (i + 1) * size),
  );
}

/** The series of a table, and the workers that inspect them. */
export interface Inspector {
  readonly problems: readonly (Problem | UndulaError)[];
  readonly pool: Pool<typeof TASKS>;
  readonly advance: (units: number) => void;
}

/** Hands over each inspection as it comes, since it is far larger than the fit that is made of it. */
export async function inspectEach(
  { problems, pool, advance }: Inspector,
  indices: readonly number[],
  take: (index: number, inspection: Inspection | UndulaError) => void,
): Promise<void> {
  await Promise.all(
    splitIntoShares(indices, pool.size).map(async (share) => {
      const sound = share.filter((i) => !(problems[i] instanceof UndulaError));
      const replies = await pool
        .run(
          'inspect',
          sound.map((i) => problems[i] as Problem),
        )
        .catch((error: unknown) => sound.map(() => ownFailure(error)));
      for (const i of share) {
        const reply = replies[sound.indexOf(i)] ?? problems[i];
        take(i, 'code' in reply ? fromErrorData(reply) : reply);
      }
      advance(share.length);
    }),
  );
}

/** The inspections in the order of the indices. Sums depend on their order, which must not be that of arrival. */
export async function inspectAll(
  inspector: Inspector,
  indices: readonly number[],
): Promise<(Inspection | UndulaError)[]> {
  const byIndex = new Map<number, Inspection | UndulaError>();
  await inspectEach(inspector, indices, (i, inspection) => byIndex.set(i, inspection));
  return indices.flatMap((i) => byIndex.get(i) ?? []);
}
