import type { Command } from 'commander';
import { fmmModel } from '../models/fmm/model.js';
import { kdglmModel } from '../models/kdglm/model.js';
import { warpdlmModel } from '../models/warpdlm/model.js';
import type { OutputFlags } from '../options/shared.js';
import { present } from '../output/present.js';
import { analyse } from './fit.js';

const FORMULA = 'passengers ~ pol(2) + har(12, order = 2)';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('fit each model to real data')
    .option('--json', 'print JSON at full precision')
    .action(async (flags: OutputFlags) => {
      const run = { warnings: [] };
      const parts = [
        {
          name: 'fmm',
          title: 'A heartbeat as five waves',
          ...(await analyse(fmmModel, 'dataset:heartbeat', { nback: 5 }, run)),
        },
        {
          name: 'kdglm',
          title: 'Airline passengers, a year ahead',
          ...(await analyse(
            kdglmModel,
            'dataset:airPassengers',
            { time: 'month', family: 'poisson', formula: [FORMULA], forecast: 12 },
            run,
          )),
        },
        {
          name: 'warpdlm',
          title: 'Great discoveries, five years ahead',
          ...(await analyse(
            warpdlmModel,
            'dataset:discoveries',
            { time: 'year', type: 'trend', forecast: 5, seed: 1 },
            run,
          )),
        },
      ];
      const text = parts
        .map(({ title, result }) => `${title}\n${'='.repeat(title.length)}\n${result.text}`)
        .join('\n\n');
      await present(
        {
          text,
          json: Object.fromEntries(parts.map(({ name, result }) => [name, result.json])),
          rows: [],
        },
        flags,
        run.warnings,
      );
    });
}
