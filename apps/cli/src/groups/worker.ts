import { parentPort } from 'node:worker_threads';
import { answer, type Request } from '@undula/parallel/internal';
import { TASKS } from './tasks.js';

parentPort?.on(
  'message',
  (request: Request) => void answer(TASKS, request, (reply) => parentPort?.postMessage(reply)),
);
