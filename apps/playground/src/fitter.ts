import { type Remote, wrap } from 'comlink';
import { sendErrorsWhole } from './send-errors.js';
import type { WorkerApi } from './worker/worker.js';

sendErrorsWhole();

export const CANCELLED = new Error('Cancelled');

/** Runs work in a worker. A fit cannot be interrupted from outside, so cancelling ends the worker and starts another. */
export class Fitter {
  private worker: Worker | undefined;
  private remote: Remote<WorkerApi> | undefined;
  private readonly waiting = new Set<(reason: Error) => void>();

  run<T>(work: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    const api = (this.remote ??= this.start());
    return new Promise<T>((resolve, reject) => {
      this.waiting.add(reject);
      void work(api)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  cancel(reason = CANCELLED): void {
    if (this.waiting.size === 0) return;
    this.worker?.terminate();
    this.remote = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }

  private start(): Remote<WorkerApi> {
    this.worker = new Worker(new URL('./worker/worker.ts', import.meta.url), { type: 'module' });
    this.worker.addEventListener('error', () =>
      this.cancel(new Error('The fit stopped unexpectedly. It may have run out of memory.')),
    );
    return wrap<WorkerApi>(this.worker);
  }
}
