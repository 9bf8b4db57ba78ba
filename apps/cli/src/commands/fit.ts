import { basename } from 'node:path';
import type { Command } from 'commander';
import { Source } from '../input/source.js';
import type { Analysis, CommonFlags, Model, Run, Savable } from '../models/model.js';
import { examples } from '../options/examples.js';
import { addForecastFlags, addOutputFlags, addReadFlags, FILE_HELP } from '../options/shared.js';
import { outputsOf, present } from '../output/present.js';
import { withProgress } from '../output/progress.js';
import type { Result } from '../output/result.js';
import { checkDistinct } from '../output/write-files.js';

/** Reads a file, fits a model to it, and describes the fit. */
export async function analyse<Fit, Flags extends CommonFlags>(
  model: Model<Fit, Flags>,
  file: string,
  flags: Flags,
  run: Run,
): Promise<{ analysis: Analysis<Fit>; result: Result }> {
  const wanted = model.wanted(flags);
  const source = await Source.read(
    file,
    flags,
    wanted && [...wanted, flags.time ?? ''],
    run.warnings,
  );
  const analysis = model.fit(source, flags, run);
  return { analysis, result: await model.describe(analysis, flags, run) };
}

export function addFit<Fit extends Savable, Flags extends CommonFlags>(
  program: Command,
  model: Model<Fit, Flags>,
): void {
  const command = program
    .command(model.name)
    .description(model.description)
    .argument('<file>', FILE_HELP)
    .addHelpText('after', examples(...model.examples));
  command.option(
    '--time <column>',
    'order the rows by these numbers or dates, and label the results with them',
  );
  model.addFlags(command);
  addReadFlags(addOutputFlags(addForecastFlags(command))).action(
    async (file: string, flags: Flags) => {
      await checkDistinct([file, flags.newData], outputsOf(flags));
      const warnings: string[] = [];
      const { analysis, result } = await withProgress((onProgress) =>
        analyse(model, file, flags, { warnings, onProgress }),
      );
      await present(basename(file), analysis, result, flags, warnings);
    },
  );
}
