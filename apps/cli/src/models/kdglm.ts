import { spellFlag } from '@undula/analysis';
import { kdglmModel } from '@undula/analysis/kdglm';
import { FAMILIES, FAMILY_OPTIONS } from '@undula/kdglm/internal';
import { type Command, Option } from 'commander';
import { bounds, collect, gridValues, labelled, number, numberOrText } from '../options/parsers.js';
import { addBacktestFlags } from '../options/shared.js';
import type { ModelCommand } from './model-command.js';

function addKdglmFlags(command: Command): void {
  command
    .requiredOption('--family <name>', `one of ${FAMILIES.map(({ name }) => name).join(', ')}`)
    .requiredOption(
      '--formula <formula>',
      "the model, as in R; repeat it for a multinomial's classes, or for several outcomes",
      collect,
    );
  for (const [name, { value, help }] of FAMILY_OPTIONS)
    command.option(`${spellFlag(name)} <${value}>`, help, numberOrText);
  command
    .option(
      '--discounts <rule>',
      "auto, or r to force R's default discounts and priors (default: auto)",
    )
    .option('--p-monit <p>', 'watch for sudden changes, each with this prior probability', number)
    .option(
      '--update <rule>',
      'auto, conjugate, quadrature, or hermite for a negative binomial (default: auto)',
    )
    .optionsGroup('Choosing a model (write labels in the formula, as in pol(D = "trend")):')
    .option(
      '--grid <label=values>',
      'search a label over a list, or over FROM:TO:COUNT (repeatable)',
      labelled(gridValues),
    )
    .option('--condition <expression>', 'which points of the grid to fit')
    .option('--metric <name>', 'logLike, mase or intervalScore (default: logLike)')
    .option('--lag <steps>', 'score predictions from this many steps before (default: 1)', number)
    .option(
      '--metric-cutoff <times>',
      'leave out this many times at the start (default: a tenth)',
      number,
    )
    .addOption(
      new Option('--tune <label=low:high>', 'maximize the likelihood over a label (repeatable)')
        .argParser(labelled(bounds))
        .conflicts(['grid', 'condition', 'metric']),
    );
  addBacktestFlags(command).option(
    '--seed <n>',
    "the seed of the backtest's randomized PIT (default: 1)",
    number,
  );
}

export const kdglmCommand: ModelCommand = {
  model: kdglmModel,
  examples: [
    "kdglm dataset:airPassengers --time month --family poisson --formula 'passengers ~ pol(2) + har(12, order = 2)' --forecast 12",
    "kdglm dataset:seatbelts --family multinom --formula 'front ~ har(12)' --formula 'rear ~ har(12)' --N 'front + rear + drivers'",
    'kdglm dataset:discoveries --family negbin --formula \'count ~ pol(D = "D")\' --dispersion size --tune D=0.5:1 --tune size=1:100 --backtest 1,5',
  ],
  addFlags: addKdglmFlags,
};
