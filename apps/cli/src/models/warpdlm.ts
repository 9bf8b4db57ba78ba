import { list } from '@undula/analysis';
import { warpdlmModel } from '@undula/analysis/warpdlm';
import type { Command } from 'commander';
import { number, numbers } from '../options/parsers.js';
import { addBacktestFlags } from '../options/shared.js';
import type { ModelCommand } from './model-command.js';

function addWarpFlags(command: Command): void {
  command
    .option('--y <columns>', 'the counts; a,b fits several series jointly')
    .option('--type <type>', 'level or trend (default: level)')
    .option('--leading-zeros <rule>', 'keep: fit the zeros before a launch too (default: auto)')
    .option(
      '--season <periods>',
      'the length of each seasonal cycle in rows, such as 7 or 24,168',
      numbers,
    )
    .option('--season-order <n>', 'the harmonics of all seasons, or of each (default: 1)', numbers)
    .option(
      '--covariates <columns>',
      'numeric columns with a fixed effect, with commas between',
      list,
    )
    .optionsGroup('For all series, or with commas for each:')
    .option(
      '--transformation <name>',
      'np, identity, sqrt, log, pois, neg-bin or empirical (default: np, or sqrt with an exposure)',
      list,
    )
    .option('--y-max <count>', 'a known upper bound of the counts, or inf', numbers)
    .option('--exposure <column>', 'what the counts are in proportion to, such as a population')
    .option('--a0 <mean>', 'the prior mean of the first level', numbers)
    .option('--R0 <variance>', 'the prior variance of each first state', numbers)
    .optionsGroup('Sampling and checking:')
    .option('--chains <n>', 'the number of chains (default: 1)', number)
    .option('--nsave <n>', 'the draws to keep from each (default: 5000)', number)
    .option(
      '--nburn <n>',
      'the iterations to discard first (default: 5000, or 1000 for several series)',
      number,
    )
    .option('--nskip <n>', 'the iterations to skip between draws (default: 1)', number)
    .option('--seed <n>', 'make the fit repeat exactly', number);
  addBacktestFlags(command);
}

export const warpdlmCommand: ModelCommand = {
  model: warpdlmModel,
  examples: [
    'warpdlm dataset:discoveries --y count --time year --type trend --forecast 5 --seed 1',
    'warpdlm dataset:seatbelts --y VanKilled --transformation sqrt --season 12 --covariates law --chains 2',
    'warpdlm dataset:seatbelts --y front,rear --season 12 --nsave 1000 --forecast 3',
  ],
  addFlags: addWarpFlags,
};
