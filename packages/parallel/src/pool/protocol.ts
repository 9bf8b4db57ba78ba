import type { ErrorData } from '@undula/linalg-core/internal/checks';

/** What a worker can do, by name. A task takes plain data, and may report a count of its work so far. */
export type Tasks = Record<string, (input: never, report: (done: number) => void) => unknown>;

export interface Request {
  readonly task: string;
  readonly input: unknown;
}

export type Reply = { readonly done: number } | { readonly value: unknown } | ErrorData;

/** A worker, as Node and browsers both can give one. */
export interface Thread {
  send(request: Request): void;
  stop(): void;
}

export interface RestingThread extends Thread {
  /** Lets the process end without it, and calls `expire` after a time. Returns the function that undoes both. */
  rest(milliseconds: number, expire: () => void): () => void;
}

export type Spawn<Kind = Thread> = (
  onReply: (reply: Reply) => void,
  onDeath: (reason: string) => void,
) => Kind;
