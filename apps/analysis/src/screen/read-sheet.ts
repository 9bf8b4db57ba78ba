import { type Cell, UndulaError } from '@undula/linalg-core';
import { describe, didYouMean, listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { isLabelName, timesInNames } from '@undula/tables/internal';
import type { Reader } from '../input/reader.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';

/** The columns of a sheet of samples that the user has named. */
export interface SheetFlags {
  readonly time?: string;
  readonly group?: string;
  readonly covariates?: readonly string[];
}

export type Covariates = Readonly<Record<string, readonly Cell[]>>;

/** What a sheet says of each sample, in the sheet's order. */
export interface Sheet {
  readonly samples: readonly string[];
  readonly times?: readonly number[];
  readonly groups?: readonly string[];
  readonly covariates: Covariates;
}

const TIME = /^(time([ _.]?points?)?|[zc]t|hours?|hrs?|h)([ _.(]+(h|hrs?|hours?|[zc]t)\)?)?$/i;
const GROUP = /^(group|condition|genotype|treatment|diet|strain|tissue)$/i;
const BATCH = /^batch([ _.]?(id|no|number))?$/i;
/** Columns whose numbers are labels. */
const FACTOR = /batch|lane|plate|run|flow ?cell|litter|cage|subject|donor|animal|mouse|rep/i;

/** Reads a table with a row for each sample. Samples are among the `columns` of the genes' table. */
export async function readSheet(
  read: Reader,
  genes: Source,
  columns: readonly string[],
  flags: SheetFlags,
  notices: DatedNotice[],
): Promise<Sheet> {
  const sheet = await read({ labels: (name) => FACTOR.test(name) || isLabelName(name) }, notices);
  const { key, samples } = matchSamples(sheet, genes, columns);
  const named = (flags.covariates ?? []).map((name) => sheet.resolve(name));
  const choose = (option: 'time' | 'group', pattern: RegExp) => {
    const given = flags[option];
    if (given !== undefined) return sheet.resolve(given);
    const found = sheet.names.filter(
      (name) => pattern.test(name) && !named.includes(name) && new Set(sheet.table[name]).size > 1,
    );
    if (found.length <= 1) return found.at(0);
    throw new UndulaError(
      'INVALID_DATA',
      `The ${option} of a sample could be in any of ${listNames(found)}.`,
      { remedy: { option, choices: found } },
    );
  };
  const [time, group] = [choose('time', TIME), choose('group', GROUP)];
  const covariates = flags.covariates
    ? named
    : sheet.names.filter((name) => BATCH.test(name) && name !== group);
  const cellsOf = (name: string) =>
    sheet.column(name).map((cell, j) => {
      if (cell != null && cell !== '' && !Number.isNaN(cell)) return cell;
      throw new UndulaError(
        'INVALID_DATA',
        `The sheet of samples has no ${describe(name)} for ${describe(samples[j])}. Fill it in, or take out that row.`,
      );
    });

  const roles = [
    `names from ${describe(key)}`,
    time !== undefined && `times from ${describe(time)}`,
    group !== undefined && `groups from ${describe(group)}`,
    covariates.length > 0 && `covariates from ${listNames(covariates)}`,
  ].filter(Boolean);
  const unused = sheet.names.filter((name) => ![key, time, group, ...covariates].includes(name));
  notices.push(
    note(
      'SAMPLE_SHEET',
      `The sheet of samples gave ${roles.join(', ')}.${unused.length > 0 ? ` It also has ${listNames(unused)}.` : ''}`,
      unused.length > 0 ? { remedy: { option: 'covariates', when: 'To allow for others' } } : {},
    ),
  );
  return {
    samples,
    times: time === undefined ? undefined : readTimes(cellsOf(time), samples),
    groups: group === undefined ? undefined : cellsOf(group).map(String),
    covariates: Object.fromEntries(covariates.map((name) => [name, cellsOf(name)])),
  };
}

/** The sheet's column that names the most samples, and the genes' column for each of its rows. */
function matchSamples(sheet: Source, genes: Source, columns: readonly string[]) {
  const match = (cell: Cell) => columns.find((name) => name === genes.find(String(cell)));
  const counts = sheet.names.map(
    (name) => new Set(sheet.table[name].flatMap((cell) => match(cell) ?? [])).size,
  );
  const most = Math.max(0, ...counts);
  if (most === 0)
    throw new UndulaError(
      'INVALID_DATA',
      `No column of the sheet of samples names the samples, which are ${listNames(columns)}.`,
    );
  const key = sheet.names[counts.indexOf(most)];
  const samples = sheet.table[key].map((cell) => {
    const found = match(cell);
    if (found !== undefined) return found;
    throw new UndulaError(
      'UNKNOWN_COLUMN',
      `The sheet of samples has ${describe(cell)}, but the genes have no such column of numbers.${didYouMean(String(cell), columns)}`,
    );
  });
  const repeated = samples.find((name, j) => samples.indexOf(name) < j);
  if (repeated !== undefined)
    throw new UndulaError('INVALID_DATA', `The sheet of samples has ${describe(repeated)} twice.`);
  return { key, samples };
}

function readTimes(cells: readonly Cell[], samples: readonly string[]): number[] {
  if (cells.every((cell) => typeof cell === 'number')) return [...cells];
  return timesInNames(cells.map(String)).map((time, j) => {
    if (time !== undefined) return time;
    throw new UndulaError(
      'INVALID_DATA',
      `The time of ${describe(samples[j])} is ${describe(cells[j])}. Give a number, or a label such as ZT4.`,
    );
  });
}
