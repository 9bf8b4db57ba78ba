import { Command } from 'commander';
import { addDatasets } from './commands/datasets.js';
import { addDemo } from './commands/demo.js';
import { addFit } from './commands/fit.js';
import { addForecast } from './commands/forecast.js';
import { addUpdate } from './commands/update.js';
import { fmmModel } from './models/fmm/model.js';
import { kdglmModel } from './models/kdglm/model.js';
import { warpdlmModel } from './models/warpdlm/model.js';
import { examples } from './options/examples.js';
import { VERSION } from './version.js';

export function createProgram(): Command {
  const program = new Command('undula')
    .description(
      'Models of rhythms and counts over time. FILE is a path, - for standard input, or dataset:NAME.',
    )
    .version(VERSION)
    .addHelpText('after', examples('demo', 'fmm dataset:heartbeat --nback 5', 'kdglm --help'));
  addDemo(program);
  addFit(program, fmmModel);
  addFit(program, kdglmModel);
  addFit(program, warpdlmModel);
  for (const add of [addForecast, addUpdate, addDatasets]) add(program);
  return program;
}
