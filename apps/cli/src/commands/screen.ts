import { list, usageError } from '@undula/analysis';
import { answerScreen, type ScreenFlags } from '@undula/analysis/screen';
import { describe } from '@undula/linalg-core/internal/checks';
import type { Command } from 'commander';
import { countJobs } from '../groups/workers.js';
import { fileReader } from '../input/files.js';
import { addScanFlags } from '../models/fmm.js';
import { examples } from '../options/examples.js';
import { collect, number, numbers } from '../options/parsers.js';
import {
  addAnswerFlags,
  addJobsFlag,
  addPictureFlags,
  addReadFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

type Covariates = NonNullable<ScreenFlags['covariate']>;

function covariate(text: string, earlier: Covariates = {}): Covariates {
  const [, name, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw usageError(`--covariate must be like batch=a,a,b,b, but is ${describe(text)}.`);
  const cells = list(values).map((cell) => (cell === 'NA' ? '' : cell));
  const numeric = cells.every((cell) => cell !== '' && Number.isFinite(Number(cell)));
  return { ...earlier, [name]: numeric ? cells.map(Number) : cells };
}

async function screen(file: string, given: ScreenFlags): Promise<void> {
  await checkDistinct([file], listOutputs(given));
  const read = fileReader(file, { ...given, header: given.header ?? true });
  await respond(file, { ...given, jobs: countJobs(given) }, (flags, run) =>
    answerScreen(read, flags, run),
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
    .option('--without <columns>', 'leave out these samples, such as a faulty array', collect)
    .option(
      '--trend [degree]',
      'fit a line beside the wave, or a polynomial of this degree',
      number,
    )
    .option(
      '--covariate <name=list>',
      'a value for each column, such as batch=a,a,b,b; text is a factor (repeatable)',
      covariate,
    )
    .option(
      '--test <name>',
      'ranks, valid under any exchangeable noise, or normal, for one-sample spikes in normal noise (default: ranks)',
    )
    .option('--nsim <n>', 'the size of each simulation (default: as the series need)', number)
    .option('--seed <n>', 'make the p-values repeat exactly', number);
  addAnswerFlags(command)
    .option('--out <file>', 'write every row as CSV (- prints them)')
    .addHelpText(
      'after',
      examples(
        'screen genes.csv --period 24 --out rhythms.csv',
        'screen genes.csv --period 20,28 --trend --without ZT34',
        'screen genes.csv --period 24 --times 0,4,8,12,16,20,0,4,8,12,16,20 --jobs 2',
      ),
    );
  addReadFlags(addScanFlags(addJobsFlag(addPictureFlags(command)))).action(screen);
  for (const option of command.options.filter(({ long }) => long === '--period'))
    option.description =
      'the length of a cycle in the unit of the times, or a range to search, such as 20,28 (default: 24 for names in hours; else the record)';
}
