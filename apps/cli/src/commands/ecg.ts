import { list } from '@undula/analysis';
import { answerECG, type ECGFlags } from '@undula/analysis/ecg';
import type { Command } from 'commander';
import { readRecording } from '../input/recording.js';
import { examples } from '../options/examples.js';
import { number } from '../options/parsers.js';
import { addAnswerFlags, addPictureFlags, addReadFlags } from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

async function ecg(file: string, given: ECGFlags): Promise<void> {
  await checkDistinct([file], listOutputs(given));
  await respond(file, given, async (flags, run) =>
    answerECG(await readRecording(file, flags, run.notices), flags, run),
  );
}

export function defineECG(command: Command): void {
  command
    .argument(
      '<file>',
      'a table with a column a lead, a WFDB record (.hea), - for standard input, or dataset:ecg',
    )
    .option(
      '--rate <hz>',
      "samples a second (default: the record's, or from a column of times)",
      number,
    )
    .option('--leads <names>', 'the leads to use, such as II,V5 (default: all)', list)
    .option('--jobs <n>', 'the number of workers (default: every core for a long record)', number)
    .optionsGroup('Output:');
  addAnswerFlags(command).option(
    '--out <file>',
    'write a row for each beat as CSV (- prints them)',
  );
  addPictureFlags(command)
    .option('--from <second>', 'where the strip starts', number)
    .option('--to <second>', 'where it ends (default: ten seconds on)', number)
    .option('--save <file>', "save the result, for the library's fromJSON")
    .addHelpText(
      'after',
      examples(
        'ecg dataset:ecg --report ecg.html',
        'ecg recording.csv --rate 500 --out beats.csv',
        'ecg mitdb/100.hea --leads MLII --plot strip.svg --from 60',
      ),
    );
  addReadFlags(command).action(ecg);
}
