import { answerSaved, type CommonFlags, openText } from '@undula/analysis';
import type { Command } from 'commander';
import { fileReader, futureReader } from '../input/files.js';
import { readBytes } from '../input/read-bytes.js';
import { examples } from '../options/examples.js';
import { addLeadTimeFlags } from '../options/lead-time.js';
import {
  addForecastFlags,
  addJobsFlag,
  addOutputFlags,
  addReadFlags,
  addTimeFlags,
  FILE_HELP,
} from '../options/shared.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';

export function defineUpdate(command: Command): void {
  command
    .argument('<fit>', 'a file that --save wrote; it changes only if --save names it again')
    .argument('<file>', `the new rows: ${FILE_HELP}`)
    .addHelpText('after', examples('update fit.json this-month.csv --save fit.json --forecast 3'));
  addJobsFlag(command);
  addReadFlags(
    addOutputFlags(addLeadTimeFlags(addForecastFlags(addTimeFlags(command, { later: true })))),
  ).action(async (saved: string, file: string, flags: CommonFlags) => {
    await checkDistinct([file, flags.newData], listOutputs(flags));
    await checkDistinct([saved], listOutputs({ ...flags, save: undefined }));
    const bytes = await readBytes(saved);
    const opened = await openText(bytes.toString());
    const files = { data: fileReader(file, flags), future: futureReader(flags) };
    await respond(saved, flags, (...rest) => answerSaved(opened, files, ...rest), {
      file: saved,
      bytes,
    });
  });
}
