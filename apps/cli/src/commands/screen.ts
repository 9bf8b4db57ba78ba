import { answerScreen, type ScreenFlags } from '@undula/analysis/screen';
import type { Command } from 'commander';
import { countJobs } from '../groups/workers.js';
import { fileReader } from '../input/files.js';
import { addScanFlags } from '../models/fmm.js';
import { examples } from '../options/examples.js';
import { number, numbers } from '../options/parsers.js';
import {
  addAnswerFlags,
  addJobsFlag,
  addPictureFlags,
  addReadFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { addGeneFlags, listGeneFiles, sheetReader } from './gene-flags.js';
import { respond } from './respond.js';

async function screen(file: string, given: ScreenFlags): Promise<void> {
  await checkDistinct(listGeneFiles(file, given), listOutputs(given));
  const read = fileReader(file, { ...given, header: given.header ?? true });
  await respond(file, { ...given, jobs: countJobs(given) }, (flags, run) =>
    answerScreen(read, flags, run, sheetReader(flags)),
  );
}

export function defineScreen(command: Command): void {
  command
    .argument('<file>', FILE_HELP)
    .option('--id <column>', 'the names of the series (default: the first column of text)')
    .option(
      '--times <list>',
      "each column's time (default: from names such as 6, ZT6 or liver_6h)",
      numbers,
    )
    .option('--pool', 'take samples such as WT_ZT4 and KO_ZT4 as replicates, and not as groups')
    .option(
      '--trend [degree]',
      'fit a line beside the wave, or a polynomial of this degree',
      number,
    )
    .option(
      '--test <name>',
      'ranks, valid under any exchangeable noise; normal, for one-sample spikes in normal noise; or moderated, a cosine with shared variances (default: ranks, or for counts moderated)',
    )
    .option('--nsim <n>', 'the size of each simulation (default: as the series need)', number)
    .option('--seed <n>', 'make the p-values repeat exactly', number);
  addGeneFlags(command)
    .option('--time <column>', "the sheet's column of times (default: one named time, hour or ZT)")
    .option(
      '--group <column>',
      "the sheet's column of groups, each of which is screened by itself",
    );
  addAnswerFlags(command)
    .option('--out <file>', 'write every row as CSV (- prints them)')
    .addHelpText(
      'after',
      examples(
        'screen genes.csv --period 24 --out rhythms.csv',
        'screen counts.csv --period 24 --samples samples.csv --covariates batch',
        'screen genes.csv --period 20,28 --trend --without ZT34',
        'screen genes.csv --period 24 --times 0,4,8,12,16,20,0,4,8,12,16,20 --jobs 2',
      ),
    );
  addReadFlags(addScanFlags(addJobsFlag(addPictureFlags(command)))).action(screen);
  for (const option of command.options.filter(({ long }) => long === '--period'))
    option.description =
      'the length of a cycle in the unit of the times, or a range to search, such as 20,28 (default: 24 for names in hours; else the record)';
}
