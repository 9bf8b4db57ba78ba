import { list } from '@undula/analysis';
import type { Harmonics } from '@undula/fmm';
import type { Command } from 'commander';
import { number, numberOrText } from '../../options/parsers.js';
import { addAnswerFlags, addReadFlags, FILE_HELP, rowOrderFlag } from '../../options/shared.js';

export function addStudyFlags(command: Command): Command {
  return command
    .argument('<file>', FILE_HELP)
    .option('--y <column>', 'the values (default: the only column of numbers)')
    .option('--time <column>', 'their times: numbers or dates, uneven and repeated as you like')
    .addOption(rowOrderFlag())
    .option('--time-zone <zone>', 'the zone of the times, such as Europe/Berlin');
}

export function addCycleFlags(command: Command, harmonics: Harmonics): Command {
  return command
    .requiredOption(
      '--period <length>',
      'the length of a cycle: in the unit of the times, or for dates such as 24h or 7d',
      numberOrText,
    )
    .option(
      '--harmonics <n>',
      `how many harmonics the curve has, or auto (default: ${harmonics})`,
      numberOrText,
    );
}

export function addAdjustmentFlags(command: Command): Command {
  return command
    .option('--trend', 'fit a straight line in time too')
    .option('--covariates <columns>', 'fit these columns too; text is a factor', list);
}

/** `rows` says what `--out` writes. */
export function addResultFlags(command: Command, rows: string): Command {
  return addReadFlags(
    addAnswerFlags(
      command.option('--level <p>', 'the probability of the intervals (default: 0.95)', number),
    ).option('--out <file>', `write ${rows} as CSV (- prints them)`),
  );
}
