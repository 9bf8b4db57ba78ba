import { UndulaError } from '@undula/linalg-core';
import { fromErrorData } from '@undula/linalg-core/internal/checks';
import type { Reply, Request, Spawn, Tasks, Thread } from './protocol.js';

interface Job extends Request {
  readonly report?: (done: number) => void;
  readonly resolve: (value: never) => void;
  readonly reject: (reason: unknown) => void;
  retried?: boolean;
}

/** Workers that start as they are needed, and each take one task at a time. */
export class Pool<Known extends Tasks> {
  /** Each live worker, with the job that it is on. */
  private readonly threads = new Map<Thread, Job | undefined>();
  private readonly retries: Job[] = [];
  private queue: Job[] = [];
  private taken = 0;
  private closed: { reason: unknown } | undefined;

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  run<Name extends keyof Known & string>(
    task: Name,
    input: Parameters<Known[Name]>[0],
    report?: (done: number) => void,
  ): Promise<Awaited<ReturnType<Known[Name]>>> {
    return new Promise((resolve, reject) => {
      this.queue.push({ task, input, report, resolve, reject });
      if (this.closed) this.close(this.closed.reason);
      else this.dispatch();
    });
  }

  /** Stops every worker at once. Whatever is unfinished is rejected with the reason. */
  close(reason?: unknown): void {
    this.closed ??= { reason };
    for (const job of [
      ...this.threads.values(),
      ...this.retries.splice(0),
      ...this.queue.splice(0),
    ])
      job?.reject(reason);
    for (const thread of this.threads.keys()) thread.stop();
    this.threads.clear();
  }

  private dispatch(): void {
    while (this.retries.length > 0 || this.taken < this.queue.length) {
      const idle =
        [...this.threads].find(([, job]) => !job)?.[0] ??
        (this.threads.size < this.size ? this.start() : undefined);
      if (!idle) return;
      const job = this.retries.pop() ?? this.queue[this.taken++];
      if (this.taken === this.queue.length) [this.queue, this.taken] = [[], 0];
      try {
        idle.send({ task: job.task, input: job.input });
        this.threads.set(idle, job);
      } catch (cause) {
        job.reject(
          new UndulaError(
            'INVALID_ARGUMENT',
            'Only plain data can go to a worker. Leave out functions, such as stopFunction and onProgress.',
            { cause },
          ),
        );
      }
    }
  }

  private start(): Thread {
    const thread: Thread = this.spawn(
      (reply) => this.hear(thread, reply),
      (reason) => this.bury(thread, reason),
    );
    this.threads.set(thread, undefined);
    return thread;
  }

  private hear(thread: Thread, reply: Reply): void {
    const job = this.threads.get(thread);
    if (!job) return;
    if ('done' in reply) return job.report?.(reply.done);
    this.threads.set(thread, undefined);
    if ('value' in reply) job.resolve(reply.value as never);
    else job.reject(fromErrorData(reply));
    this.dispatch();
  }

  /** A dead worker's job gets one more try on a new worker, and no other job is touched. */
  private bury(thread: Thread, reason: string): void {
    const job = this.threads.get(thread);
    if (!this.threads.delete(thread)) return;
    thread.stop();
    if (job?.retried)
      job.reject(
        new UndulaError('WORKER_FAILED', `Two workers in turn stopped on this task: ${reason}`),
      );
    else if (job) this.retries.push({ ...job, retried: true });
    this.dispatch();
  }
}
