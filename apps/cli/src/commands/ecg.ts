import { setFlagsFromString } from 'node:v8';
import { type Answer, list, type Run, usageError } from '@undula/analysis';
import { answerAnnotations, answerECG, answerIntervals, type ECGFlags } from '@undula/analysis/ecg';
import type { Command } from 'commander';
import { isAnnotationFile, readAnnotationFile } from '../input/annotations.js';
import { fileReader } from '../input/files.js';
import { readRecording } from '../input/recording.js';
import { ScratchFile } from '../input/scratch-file.js';
import { examples } from '../options/examples.js';
import { number } from '../options/parsers.js';
import { addAnswerFlags, addPictureFlags, addReadFlags } from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

async function answer(
  file: string,
  flags: ECGFlags,
  run: Run,
  scratch: ScratchFile,
): Promise<Answer> {
  const { notices } = run;
  if (!flags.intervals && !isAnnotationFile(file))
    return answerECG(await readRecording(file, flags, notices, scratch), flags, run);
  if ((flags.save ?? flags.annotations) !== undefined)
    throw usageError(
      'The file has intervals and no signal, so there are no waves or kinds to write.',
      {
        option: flags.save === undefined ? 'annotations' : 'save',
        value: null,
      },
    );
  return isAnnotationFile(file)
    ? answerAnnotations(...(await readAnnotationFile(file, flags, notices)), flags, notices)
    : answerIntervals(await fileReader(file, flags)({ lenient: true }, notices), flags, notices);
}

async function ecg(file: string, given: ECGFlags): Promise<void> {
  await checkDistinct([file], listOutputs(given));
  if (given.annotations === '-') throw usageError('Annotations are binary, and need a file.');
  // A day's beats take half a gigabyte, and V8 would let as much garbage gather beside them.
  setFlagsFromString('--heap-growing-percent=15');
  const scratch = new ScratchFile();
  await respond(file, given, (flags, run) => answer(file, flags, run, scratch)).finally(() =>
    scratch.close(),
  );
}

export function defineECG(command: Command): void {
  command
    .argument(
      '<file>',
      'a table with a column a lead, an EDF file, a WFDB record (.hea) or its annotations (.atr), - for standard input, or dataset:ecg',
    )
    .option(
      '--rate <hz>',
      "samples a second (default: the record's, or from a column of times)",
      number,
    )
    .option(
      '--leads <names>',
      'the leads to use, such as II,V5 (default: all that seem to be leads)',
      list,
    )
    .option('--jobs <n>', 'the number of workers (default: every core for a long record)', number)
    .optionsGroup('Heart rate variability:')
    .option(
      '--variability',
      'give it for any length, with its windows as the rows and the tachogram as the chart',
    )
    .option(
      '--intervals [column]',
      'read a list of intervals between beats, in seconds or ms, and not a signal',
    )
    .option('--window <seconds>', 'the length of each window (default: 300)', number)
    .option(
      '--tolerance <share>',
      'leave out intervals that are this far from those nearby, such as 0.2',
      number,
    )
    .optionsGroup('Output:');
  addAnswerFlags(command).option(
    '--out <file>',
    'write a row for each beat as CSV (- prints them)',
  );
  addPictureFlags(command)
    .option('--from <second>', 'where the strip starts', number)
    .option('--to <second>', 'where it ends (default: ten seconds on)', number)
    .option('--save <file>', "save the result, for the library's fromJSON")
    .option(
      '--annotations <file>',
      'write the beats and their kinds as WFDB annotations, such as beats.atr',
    )
    .addHelpText(
      'after',
      examples(
        'ecg dataset:ecg --report ecg.html',
        'ecg recording.csv --rate 500 --out beats.csv',
        'ecg mitdb/100.hea --leads MLII --plot strip.svg --from 60',
        'ecg night.edf --variability --out windows.csv --plot tachogram.svg',
        'ecg rr.txt --intervals',
      ),
    );
  addReadFlags(command).action(ecg);
}
