import { basename } from 'node:path';
import { list, type OutputFlags, usageError } from '@undula/analysis';
import { answerComparison, type CompareFlags } from '@undula/analysis/studies';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import type { Command } from 'commander';
import { fileReader } from '../../input/files.js';
import { examples } from '../../options/examples.js';
import { number, numbers } from '../../options/parsers.js';
import { addPictureFlags } from '../../options/shared.js';
import { checkDistinct } from '../../output/check-distinct.js';
import { listOutputs, present } from '../../output/present.js';
import { addGeneFlags, listGeneFiles, sheetReader } from '../gene-flags.js';
import { addCycleFlags, addResultFlags, addStudyFlags } from './flags.js';

/** The flags that mean something only for a genes × samples table. */
const TABLE_ONLY = [
  'counts',
  'without',
  'covariate',
  'covariates',
  'times',
  'id',
  'minAmplitude',
  'plot',
  'report',
] as const;

async function compare(file: string, flags: CompareFlags & OutputFlags): Promise<void> {
  const isTable = (flags.groups ?? flags.samples) !== undefined;
  const stray = TABLE_ONLY.find((option) => !isTable && flags[option] !== undefined);
  if (stray)
    throw usageError(phrase`${argument(stray)} is for a genes × samples table.`, {
      option: 'groups',
      when: "To give its columns' groups",
    });
  if (isTable)
    for (const option of ['y', 'timeZone', 'subject'] as const)
      if (flags[option] !== undefined)
        throw usageError(phrase`${argument(option)} is not for a genes × samples table.`);
  await checkDistinct(listGeneFiles(file, flags), listOutputs(flags));
  // The times of such a table may be a header of plain numbers.
  const read = fileReader(file, isTable ? { ...flags, header: flags.header ?? true } : flags);
  const answer = await answerComparison(read, flags, { notices: [] }, sheetReader(flags));
  await present(basename(file), answer, flags);
}

export function defineCompare(command: Command): void {
  addStudyFlags(command);
  addCycleFlags(command, 'auto')
    .option('--group <column>', 'the group of each row')
    .option('--subject <column>', 'the subject of each row, if subjects were followed over time')
    .option('--no-paired', 'a subject in several groups is another individual in each')
    .option(
      '--reference <label>',
      'the group that the others are compared with (default: the first)',
    )
    .optionsGroup('For a genes × samples table:')
    .option(
      '--groups <list>',
      "words in the columns' names, such as WT,KO, or each column's group",
      list,
    )
    .option('--times <list>', "each column's time (default: from names such as WT_ZT6)", numbers)
    .option('--id <column>', 'the names of the rows (default: the first column of text)')
    .option(
      '--min-amplitude <size>',
      'the least amplitude of a rhythm that gets a kind (default: 0, or for counts 0.25 in log2)',
      number,
    )
    .addHelpText(
      'after',
      examples(
        'compare mice.csv --time hour --y activity --period 24 --group diet --subject mouse',
        'compare genes.csv --period 24 --groups WT,KO --out differences.csv',
        'compare counts.csv --period 24 --samples samples.csv --report differences.html',
      ),
    );
  addPictureFlags(addGeneFlags(command)).optionsGroup('Output:');
  addResultFlags(command, 'the estimates').action(compare);
}
