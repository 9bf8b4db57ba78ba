import { analyseGroup } from '@undula/analysis';
import type { BatchRunner } from '@undula/analysis/stream';

type Input<Name extends 'findEdges' | 'forecastBatch'> = Parameters<BatchRunner[Name]>[0];

const stream = () => import('@undula/analysis/stream');

/** What the command's workers do. */
export const TASKS = {
  analyseGroup,
  findEdges: async (task: Input<'findEdges'>) => (await stream()).findEdges(task),
  forecastBatch: async (task: Input<'forecastBatch'>) => (await stream()).forecastBatch(task),
};
