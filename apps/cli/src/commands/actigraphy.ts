import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  type ActigraphyFlags,
  answerActigraphy,
  answerSubjects,
} from '@undula/analysis/actigraphy';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import type { Command } from 'commander';
import { readBytes } from '../input/read-bytes.js';
import { isFolder } from '../input/read-folder.js';
import { examples } from '../options/examples.js';
import { number } from '../options/parsers.js';
import { addAnswerFlags, addPictureFlags, addReadFlags } from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs, present } from '../output/present.js';

const EXTENSION = /\.(awd|csv|tsv|txt|dat|mtn|agd|xlsx?|ods|parquet|zip)(\.(gz|bz2|xz))?$/i;

/** The path of each export in a folder, by its name without the extension, or with it if two would be alike. */
function listExports(folder: string): Map<string, string> {
  const files = readdirSync(folder)
    .filter((file) => EXTENSION.test(file) && !/^[.~]/.test(file) && !isFolder(join(folder, file)))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  if (files.length === 0)
    throw failure(
      'INVALID_FILE',
      `The folder ${describe(folder)} has no exports, such as AWD or CSV files.`,
    );
  const names = files.map((file) => file.replace(EXTENSION, ''));
  return new Map(
    names.map((name, i) => [
      names.indexOf(name) === names.lastIndexOf(name) ? name : files[i],
      join(folder, files[i]),
    ]),
  );
}

async function actigraphy(file: string, flags: ActigraphyFlags): Promise<void> {
  const paths = isFolder(file) ? listExports(file) : undefined;
  await checkDistinct([...(paths?.values() ?? [file])], listOutputs(flags));
  const load = (path: string) => () => readBytes(path, flags.maxBytes);
  const run = { notices: [] };
  const answer = paths
    ? await answerSubjects(
        new Map(Array.from(paths, ([name, path]) => [name, load(path)])),
        flags,
        run,
      )
    : await answerActigraphy(await load(file)(), flags, run);
  await present(basename(file), answer, flags);
}

export function defineActigraphy(command: Command): void {
  command
    .argument(
      '<file>',
      "a watch's export (AWD, Actiware, ActiLife, ActTrust, .mtn), a table, a folder with one for each subject, or - for standard input",
    )
    .option('--keep-unworn', 'keep the time when the watch was not worn')
    .option(
      '--unworn-hours <n>',
      'how long it must lie still to count as not worn (default: 3)',
      number,
    )
    .option('--y <column>', 'the activity (default: found)')
    .option('--time <column>', 'its times; Date,Time joins columns (default: found)')
    .option('--epoch <seconds>', 'for a table without times: the length of a row', number)
    .option(
      '--start <time>',
      "when the first row starts, such as 2024-03-01T09:30 (default: the file's)",
    )
    .optionsGroup('Output:');
  addAnswerFlags(command).option(
    '--out <file>',
    'write a row for each subject as CSV (- prints them)',
  );
  addPictureFlags(command).addHelpText(
    'after',
    examples('actigraphy watch.AWD --plot actogram.svg', 'actigraphy exports --out subjects.csv'),
  );
  addReadFlags(command).action(actigraphy);
}
