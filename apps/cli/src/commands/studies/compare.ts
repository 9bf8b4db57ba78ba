import { list } from '@undula/analysis';
import { answerComparison, type CompareFlags } from '@undula/analysis/studies';
import { type Command, Option } from 'commander';
import { examples } from '../../options/examples.js';
import { numbers } from '../../options/parsers.js';
import { addCycleFlags, addResultFlags, addStudyFlags } from './flags.js';
import { studyAction } from './study-action.js';

/** The times of a genes × samples table may be a header of plain numbers. */
const reading = (flags: CompareFlags) =>
  flags.groups ? { ...flags, header: flags.header ?? true } : flags;

export function defineCompare(command: Command): void {
  addStudyFlags(command);
  const forTable = (flags: string, help: string) =>
    new Option(flags, `for a genes × samples table: ${help}`).conflicts([
      'y',
      'time',
      'timeZone',
      'group',
      'subject',
    ]);
  addCycleFlags(command, 'auto')
    .option('--group <column>', 'the group of each row')
    .option('--subject <column>', 'the subject of each row, if subjects were followed over time')
    .option(
      '--reference <label>',
      'the group that the others are compared with (default: the first)',
    )
    .addOption(
      forTable(
        '--groups <list>',
        "words in the columns' names, such as WT,KO, or each column's group",
      ).argParser(list),
    )
    .addOption(
      forTable(
        '--times <list>',
        "each column's time (default: from names such as WT_ZT6)",
      ).argParser(numbers),
    )
    .addOption(
      forTable('--id <column>', 'the names of the rows (default: the first column of text)'),
    )
    .addHelpText(
      'after',
      examples(
        'compare mice.csv --time hour --y activity --period 24 --group diet --subject mouse',
        'compare genes.csv --period 24 --groups WT,KO --out differences.csv',
      ),
    );
  addResultFlags(command, 'the estimates').action(studyAction(answerComparison, reading));
}
