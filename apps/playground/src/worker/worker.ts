import { expose } from 'comlink';
import { sendErrorsWhole } from '../send-errors.js';
import { analyse, reportParts } from './analyse.js';
import { describeTable } from './describe-table.js';

const api = { describeTable, analyse, reportParts };

export type WorkerApi = typeof api;

sendErrorsWhole();
expose(api);
