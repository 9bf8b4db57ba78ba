import { expose } from 'comlink';
import { analyse } from './analyse.js';
import { describeColumns, type Request, tableOf } from './tables.js';

const api = {
  columns: async (request: Request) => describeColumns((await tableOf(request)).table),
  analyse,
};

export type WorkerApi = typeof api;

expose(api);
