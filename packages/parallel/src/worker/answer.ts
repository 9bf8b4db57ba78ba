import { UndulaError } from '@undula/linalg-core';
import { toErrorData } from '@undula/linalg-core/internal/checks';
import type { Reply, Request, Tasks } from '../pool/protocol.js';

/** Runs a request in a worker, and posts its progress and then its result or its error. */
export async function answer(
  tasks: Tasks,
  { task, input }: Request,
  post: (reply: Reply) => void,
): Promise<void> {
  try {
    post({ value: await tasks[task](input as never, (done) => post({ done })) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    post(error instanceof UndulaError ? toErrorData(error) : { code: 'WORKER_FAILED', message });
  }
}
