import type { Request } from '../pool/protocol.js';
import { answer } from './answer.js';
import { TASKS } from './tasks.js';

addEventListener(
  'message',
  ({ data }: MessageEvent<Request>) => void answer(TASKS, data, (reply) => postMessage(reply)),
);
