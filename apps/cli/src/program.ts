import { Command } from 'commander';
import type { ModelCommand } from './models/model-command.js';
import { examples } from './options/examples.js';
import { VERSION } from './version.js';

type Define = (command: Command) => void;

/** The subcommand of a model, from the module that has its flags. */
async function fitting(model: ModelCommand): Promise<Define> {
  const { defineFit } = await import('./commands/fit.js');
  return (command) => defineFit(command, model);
}

/** Each subcommand's name and description, and how to load the rest of it. */
const COMMANDS: readonly (readonly [string, string, () => Promise<Define>])[] = [
  [
    'demo',
    'fit each model to real data, and write a report with charts',
    async () => (await import('./commands/demo.js')).defineDemo,
  ],
  [
    'forecast',
    'forecast any table, with no formula; or go on from a saved fit',
    async () => (await import('./commands/forecast.js')).defineForecast,
  ],
  [
    'effect',
    'estimate what a change did, against what would have happened',
    async () => (await import('./commands/effect.js')).defineEffect,
  ],
  [
    'monitor',
    'list the alarms of a series, or watch it as it goes on',
    async () => (await import('./commands/monitor.js')).defineMonitor,
  ],
  [
    'inspect',
    'say how a table would be read, and what is odd in it',
    async () => (await import('./commands/inspect.js')).defineInspect,
  ],
  [
    'fmm',
    'split a rhythmic signal into Frequency Modulated Möbius waves',
    async () => fitting((await import('./models/fmm.js')).fmmCommand),
  ],
  [
    'kdglm',
    'fit and forecast a dynamic generalized linear model',
    async () => fitting((await import('./models/kdglm.js')).kdglmCommand),
  ],
  [
    'warpdlm',
    'fit and forecast counts with a warped dynamic linear model',
    async () => fitting((await import('./models/warpdlm.js')).warpdlmCommand),
  ],
  [
    'ecg',
    'find the beats of an electrocardiogram, and name their waves (for research only)',
    async () => (await import('./commands/ecg.js')).defineECG,
  ],
  [
    'cosinor',
    'the mean, amplitude and peak time of a rhythm',
    async () => (await import('./commands/studies/cosinor.js')).defineCosinor,
  ],
  [
    'periodogram',
    'look for the period of a rhythm',
    async () => (await import('./commands/studies/periodogram.js')).definePeriodogram,
  ],
  [
    'compare',
    'test whether groups differ in their rhythms',
    async () => (await import('./commands/studies/compare.js')).defineCompare,
  ],
  [
    'population',
    'the rhythm that several subjects share',
    async () => (await import('./commands/studies/population.js')).definePopulation,
  ],
  [
    'actigraphy',
    "the rest and activity in a watch's export, or in a folder of them",
    async () => (await import('./commands/actigraphy.js')).defineActigraphy,
  ],
  [
    'update',
    'continue a saved forecast, kdglm or warpdlm fit over new rows',
    async () => (await import('./commands/update.js')).defineUpdate,
  ],
  [
    'screen',
    'test each row of a genes × times table for a rhythm',
    async () => (await import('./commands/screen.js')).defineScreen,
  ],
  [
    'batch',
    'a JSON Lines filter: one series in, and one result out',
    async () => (await import('./commands/batch.js')).defineBatch,
  ],
  [
    'datasets',
    'list the data sets that dataset:NAME reaches, or print one as CSV',
    async () => (await import('./commands/datasets.js')).defineDatasets,
  ],
];

/** The command, of which only the subcommand that these arguments name is loaded. */
export async function createProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('undula')
    .description(
      'Models of rhythms and counts over time. FILE is a path, - for standard input, or dataset:NAME.',
    )
    .version(VERSION)
    .addHelpText(
      'after',
      examples('forecast sales.csv 14', 'demo', 'fmm dataset:heartbeat --nback 5', 'kdglm --help'),
    );
  const named = args.find((word) => word !== 'help' && !word.startsWith('-'));
  for (const [name, description, load] of COMMANDS) {
    const command = program.command(name).description(description);
    if (name === named) (await load())(command);
  }
  return program;
}
