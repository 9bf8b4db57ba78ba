import { answerFit, type CommonFlags } from '@undula/analysis';
import type { Command } from 'commander';
import { fileReader, futureReader } from '../input/files.js';
import type { ModelCommand } from '../models/model-command.js';
import { examples } from '../options/examples.js';
import { addLeadTimeFlags } from '../options/lead-time.js';
import {
  addForecastFlags,
  addJobsFlag,
  addOutputFlags,
  addReadFlags,
  addTimeFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

/** The subcommand that fits a model to a file. */
export function defineFit(command: Command, definition: ModelCommand): void {
  command.argument('<file>', FILE_HELP).addHelpText('after', examples(...definition.examples));
  definition.addFlags(command);
  addJobsFlag(addTimeFlags(command).option('--by <column>', 'fit each group of rows by itself'));
  addForecastFlags(command).option(
    '--replace-future',
    "let --new-data take the place of the file's last rows that have no value, and not follow them",
  );
  if (definition.model.name !== 'fmm') addLeadTimeFlags(command);
  addReadFlags(addOutputFlags(command)).action(async (file: string, given: CommonFlags) => {
    await checkDistinct([file, given.newData], listOutputs(given));
    const files = { data: fileReader(file, given), future: futureReader(given) };
    await respond(file, given, (flags, run) => answerFit(definition.model, files, flags, run));
  });
}
