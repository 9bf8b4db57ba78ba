import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Spawn } from './protocol.js';

export const cores = availableParallelism;

/** Starts workers that run a module. They take none of this process's flags, some of which suit no file. */
export function spawnFile(file: URL): Spawn {
  return (onReply, onDeath) => {
    const worker = new Worker(file, { execArgv: [] });
    worker.on('message', onReply);
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`It exited with code ${code}.`));
    return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
  };
}

export const spawn = spawnFile(new URL('../worker/node.js', import.meta.url));
