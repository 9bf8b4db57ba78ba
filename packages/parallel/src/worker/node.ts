import { parentPort } from 'node:worker_threads';
import type { Request } from '../pool/protocol.js';
import { answer } from './answer.js';
import { TASKS } from './tasks.js';

parentPort?.on(
  'message',
  (request: Request) => void answer(TASKS, request, (reply) => parentPort?.postMessage(reply)),
);
