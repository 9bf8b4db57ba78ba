import {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { failure } from '@undula/linalg-core/internal/checks';
import { fileError } from '../errors/file-error.js';
import { canonicalPath } from './check-distinct.js';

/** A file as it was read, which must not be replaced if it has changed since. */
export interface Original {
  readonly file: string;
  readonly bytes: Buffer;
}

type Content = string | Uint8Array | Iterable<string> | AsyncIterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A lock is held for a moment, so one that is this many milliseconds old was left by a crash. */
const STALE = 10_000;

const beside = (target: string, ending: string) =>
  join(dirname(target), `.${basename(target)}.${ending}`);

/** Runs a step that no other run takes on the same file at the same time. */
async function withLock(target: string, step: () => void): Promise<void> {
  const lock = beside(target, 'lock');
  for (;;) {
    try {
      writeFileSync(lock, '', { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
      if (made !== undefined && Math.abs(Date.now() - made) > STALE) rmSync(lock, { force: true });
      await setTimeout(20);
    }
  }
  try {
    step();
  } finally {
    rmSync(lock, { force: true });
  }
}

function checkUnchanged({ file, bytes }: Original): void {
  if (readFileSync(file).equals(bytes)) return;
  throw failure(
    'INVALID_FILE',
    `${JSON.stringify(file)} was changed by another run after this one read it, so nothing was saved. Run this update again.`,
  );
}

/** Makes the file at once, and fills it as its content comes. */
async function writeDraft(draft: string, content: Content, mode?: number) {
  const descriptor = openSync(draft, 'wx', mode);
  try {
    for await (const piece of typeof content === 'string' || content instanceof Uint8Array
      ? [content]
      : content)
      writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes every file beside its place first, and only then moves them all in, so a failure or an
 * interruption leaves the old ones whole, and no draft.
 */
export async function writeFiles(
  files: readonly (readonly [path: string, content: Content])[],
  original?: Original,
): Promise<void> {
  if (files.length === 0) return;
  const staged: { file: string; draft: string; target: string }[] = [];
  function cleanUp(signal?: NodeJS.Signals): void {
    for (const { draft } of staged) rmSync(draft, { force: true });
    for (const each of SIGNALS) process.off(each, cleanUp);
    if (signal) process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, cleanUp);

  let current = '';
  try {
    for (const [file, content] of files) {
      current = file;
      const [target, old] = await Promise.all([
        canonicalPath(file),
        stat(file).catch(() => undefined),
      ]);
      // A device or a pipe cannot be replaced, and a folder fails here with its own message.
      if (old && !old.isFile()) await writeFile(file, content);
      else {
        const draft = beside(target, `${crypto.randomUUID().slice(0, 8)}.tmp`);
        // No signal is heard between these lines, so none can miss the draft.
        if (statSync(dirname(target)).isDirectory()) staged.push({ file, draft, target });
        await writeDraft(draft, content, old?.mode);
      }
    }
    const read = original && (await canonicalPath(original.file));
    const guarded = staged.find(({ target }) => target === read);
    const moveIn = () => {
      if (original && guarded) checkUnchanged(original);
      for (const { file, draft, target } of staged) {
        current = file;
        renameSync(draft, target);
      }
    };
    await setImmediate();
    if (guarded) await withLock(guarded.target, moveIn);
    else moveIn();
  } catch (error) {
    throw fileError('write', current, error);
  } finally {
    cleanUp();
  }
}
