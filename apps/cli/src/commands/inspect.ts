import type { Command } from 'commander';
import { answerInspect, type AutoFlags } from '@undula/analysis/forecast';
import { fileReader } from '../input/files.js';
import { examples } from '../options/examples.js';
import { addAnswerFlags, addReadFlags, FILE_HELP, rowOrderFlag } from '../options/shared.js';
import { present } from '../output/present.js';

export function defineInspect(command: Command): void {
  command
    .argument('<file>', FILE_HELP)
    .option('--y <columns>', 'the values (default: found)')
    .option('--time <columns>', 'the time (default: found)')
    .addOption(rowOrderFlag())
    .option('--by <columns>', 'the labels that tell the series apart (default: found)')
    .addHelpText(
      'after',
      examples('inspect sales.csv', 'inspect dataset:seatbelts --y front --json'),
    );
  addReadFlags(addAnswerFlags(command)).action(async (file: string, flags: AutoFlags) => {
    await present(
      file,
      await answerInspect(fileReader(file, flags), flags, { notices: [] }),
      flags,
    );
  });
}
