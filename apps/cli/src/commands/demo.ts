import type { Command } from 'commander';
import { present } from '../output/present.js';
import { runFmm } from './fmm.js';
import { runKdglm } from './kdglm.js';
import { runWarpdlm } from './warpdlm.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('fit each model to real data')
    .option('--json', 'print JSON at full precision')
    .action(async (options: { json?: boolean }) => {
      const fmm = await runFmm('dataset:heartbeat', { y: 'millivolts', nback: 5 });
      const kdglm = await runKdglm('dataset:airPassengers', {
        family: 'poisson',
        formula: 'passengers ~ pol(2) + har(12, order = 2)',
        forecast: 12,
      });
      const warpdlm = await runWarpdlm('dataset:discoveries', {
        y: 'count',
        type: 'trend',
        forecast: 5,
        seed: 1,
      });
      const all = [fmm, kdglm, warpdlm];
      const json = { fmm: fmm.json, kdglm: kdglm.json, warpdlm: warpdlm.json };
      present(
        {
          text: all.map(({ text }) => text).join('\n\n'),
          json,
          warnings: all.flatMap(({ warnings }) => warnings),
        },
        options,
      );
    });
}
