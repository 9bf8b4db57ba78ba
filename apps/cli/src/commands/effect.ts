import { list } from '@undula/analysis';
import { answerEffect, type EffectFlags } from '@undula/analysis/effect';
import type { Command } from 'commander';
import { fileReader } from '../input/files.js';
import { readHolidays, readNamedDates } from '../input/holidays.js';
import { examples } from '../options/examples.js';
import { number, numbers } from '../options/parsers.js';
import {
  addAnswerFlags,
  addPictureFlags,
  addReadFlags,
  addTimeFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

async function effect(file: string, given: EffectFlags): Promise<void> {
  const { holidays, events } = given;
  await checkDistinct([file, holidays, events], listOutputs(given));
  const dates = {
    holidayDates: holidays === undefined ? undefined : await readHolidays(holidays, given),
    eventDates: events === undefined ? undefined : await readNamedDates(events, 'event', given),
  };
  await respond(file, { ...given, ...dates }, (flags, run) =>
    answerEffect({ data: fileReader(file, flags) }, flags, run),
  );
}

export function defineEffect(command: Command): void {
  command
    .argument('<file>', FILE_HELP)
    .requiredOption(
      '--from <time>',
      'the first time that the change could affect, such as 2024-03-01; without times, the row, from 0',
    )
    .option('--to <time>', 'the last time that counts (default: the last)')
    .option('--y <column>', 'the values (default: found)')
    .option('--series <name>', 'the series that was changed, where labels tell several apart')
    .option(
      '--controls [names]',
      'columns or series that the change did not touch; with no names, all the others',
      list,
    )
    .option('--covariates <columns>', 'columns that explain the values, and are all used', list)
    .option('--holidays <which>', 'a country or region, dates with commas between, or a file')
    .option('--events <file>', 'a table of dates and names; each name has an effect of its own')
    .option(
      '--periods <lengths>',
      "the seasons' lengths in steps, or none (default: found)",
      (text) => (text === 'none' ? [] : numbers(text)),
    )
    .option('--pred-cred <p>', 'the probability of the intervals (default: 0.95)', number)
    .option('--seed <n>', 'make the result repeat exactly', number);
  addTimeFlags(command).option(
    '--by <columns>',
    'the labels that tell the series apart (default: found)',
  );
  addAnswerFlags(command.optionsGroup('Output:')).option(
    '--out <file>',
    'write the effect at each step as CSV (- prints it)',
  );
  addPictureFlags(command).addHelpText(
    'after',
    examples(
      'effect dataset:seatbelts --y front --from 1983-02-01 --controls rear --plot law.svg',
      'effect shops.csv --series north --from 2024-03-01 --to 2024-03-31 --controls',
    ),
  );
  addReadFlags(command).action(effect);
}
