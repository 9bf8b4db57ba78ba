import { list, type Reader, type ReadFlags, usageError } from '@undula/analysis';
import type { GeneFlags } from '@undula/analysis/screen';
import { describe } from '@undula/linalg-core/internal/checks';
import { type Command, Option } from 'commander';
import { fileReader } from '../input/files.js';
import { collect } from '../options/parsers.js';

type Covariates = NonNullable<GeneFlags['covariate']>;

function covariate(text: string, earlier: Covariates = {}): Covariates {
  const [, name, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw usageError(`--covariate must be like batch=a,a,b,b, but is ${describe(text)}.`);
  const cells = list(values).map((cell) => (cell === 'NA' ? '' : cell));
  const numeric = cells.every((cell) => cell !== '' && Number.isFinite(Number(cell)));
  return { ...earlier, [name]: numeric ? cells.map(Number) : cells };
}

/** The flags that `screen` and `compare` share for a table of genes. */
export function addGeneFlags(command: Command): Command {
  return command
    .option(
      '--counts',
      'the values are raw counts: filter and normalize them (default: if they look so)',
    )
    .option('--no-counts', 'use the values as they are')
    .option('--without <columns>', 'leave out these samples, such as a faulty array', collect)
    .option(
      '--covariate <name=list>',
      'a value for each column, such as batch=a,a,b,b; text is a factor (repeatable)',
      covariate,
    )
    .addOption(
      new Option(
        '--samples <file>',
        'a sheet with a row for each sample: its name, time, group and batch',
      ).conflicts(['times', 'covariate']),
    )
    .option(
      '--covariates <columns>',
      "the sheet's columns to allow for (default: one named batch)",
      list,
    );
}

export const listGeneFiles = (file: string, { samples }: GeneFlags): string[] =>
  samples === undefined ? [file] : [file, samples];

/** The reader of `--samples`. It shares only the spelling of the main file, and not its layout. */
export function sheetReader({
  samples,
  decimal,
  encoding,
  missing,
}: GeneFlags & ReadFlags): Reader | undefined {
  return samples === undefined
    ? undefined
    : fileReader(samples, { decimal, encoding, missing, header: true });
}
