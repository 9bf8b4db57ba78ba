// The pool itself, for the command's own workers. Not public API.
export { Pool } from './pool/pool.js';
export { cores, spawnFile } from './pool/spawn-node.js';
export { answer } from './worker/answer.js';
export type { Request } from './pool/protocol.js';
