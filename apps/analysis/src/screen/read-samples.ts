import { listNames } from '@undula/linalg-core/internal/checks';
import { argument, note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { findSamples, isAnnotationName, isLabelName, splitTimeName } from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import type { Reader } from '../input/reader.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import { type Covariates, readSheet, type Sheet, type SheetFlags } from './read-sheet.js';

/** The flags that `screen` and `compare` share for a table of genes. */
export interface GeneFlags extends SheetFlags {
  readonly id?: string;
  readonly times?: readonly number[];
  readonly covariate?: Covariates;
  readonly without?: readonly string[];
  readonly counts?: boolean;
  /** The file of the sheet of samples. */
  readonly samples?: string;
}

/** A table with a row a gene. The lists have an entry for each sample. */
export interface GeneTable extends Sheet {
  readonly source: Source;
  readonly id: string | undefined;
}

/** The same table, with only the samples at these places. */
export function takeSamples(table: GeneTable, places: readonly number[]): GeneTable {
  const take = <T>(all: readonly T[]) => places.map((j) => all[j]);
  const { samples, times, groups, covariates } = table;
  return {
    ...table,
    samples: take(samples),
    times: times && take(times),
    groups: groups && take(groups),
    covariates: Object.fromEntries(
      Object.entries(covariates).map(([name, all]) => [name, take(all)]),
    ),
  };
}

/** Reads a table of genes, and any sheet of its samples. What else it has is named in a notice. */
export async function readSamples(
  read: Reader,
  flags: GeneFlags,
  notices: DatedNotice[],
  sheetReader?: Reader,
): Promise<GeneTable> {
  for (const option of ['time', 'group', 'covariates'] as const)
    if (!sheetReader && flags[option] !== undefined)
      throw usageError(
        phrase`For a table of genes, ${argument(option)} names a column of a sheet of samples.`,
        {
          option: 'samples',
          when: 'To give that sheet',
        },
      );
  const source = await read({ labels: flags.id === undefined ? isLabelName : [flags.id] }, notices);
  const { names, table } = source;
  const texts = names.filter(
    (name) => name === 'rowname' || table[name].some((cell) => typeof cell === 'string'),
  );
  const named = flags.id === undefined ? texts.at(0) : source.resolve(flags.id);
  const numeric = names.filter((name) => name !== named && !texts.includes(name));
  const sheet = sheetReader && (await readSheet(sheetReader, source, numeric, flags, notices));
  const samples =
    sheet?.samples ?? (flags.times?.length === numeric.length ? numeric : findSamples(numeric));
  const id = flags.id === undefined && !samples.includes(names[0]) ? names[0] : named;

  const others = names.filter((name) => name !== id && !samples.includes(name));
  const mayBeSample = (name: string) =>
    texts.includes(name) ? splitTimeName(name) !== undefined : !isAnnotationName(name);
  const [doubtful, sure] = [
    others.filter(mayBeSample),
    others.filter((name) => !mayBeSample(name)),
  ];
  if (sure.length > 0)
    notices.push(note('UNUSED_COLUMN', `Left out the annotations ${listNames(sure)}.`));
  if (doubtful.length > 0 && sheet)
    notices.push(
      note(
        'UNUSED_COLUMN',
        `Left out ${listNames(doubtful)}, which the sheet of samples does not have.`,
      ),
    );
  else if (doubtful.length > 0)
    notices.push(
      warning(
        'UNUSED_COLUMN',
        `Left out ${listNames(doubtful)}, for want of numbers or of a time in the name.`,
        {
          remedy: { option: 'times', when: "To give each column's time" },
        },
      ),
    );
  return { source, id, samples, times: flags.times, covariates: flags.covariate ?? {}, ...sheet };
}
