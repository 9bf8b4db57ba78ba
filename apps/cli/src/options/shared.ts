import type { ReadOptions } from '@undula/datasets';
import type { Command } from 'commander';
import { collect, number } from './parsers.js';

export const FILE_HELP =
  'a table (CSV, TSV, JSON, JSON Lines, xlsx, .rda, .rds), - for standard input, or dataset:NAME';

/** The flags that are options of `readTable`. */
export const READ_OPTIONS = [
  'format',
  'encoding',
  'delimiter',
  'decimal',
  'dateOrder',
  'header',
  'skip',
  'sheet',
  'object',
  'text',
  'maxBytes',
] as const;

export interface ReadFlags extends Pick<ReadOptions, (typeof READ_OPTIONS)[number]> {
  readonly dataUrl?: string;
  readonly dataDir?: string;
}

export function addDownloadFlags(command: Command): Command {
  return command
    .option('--data-url <url>', 'a mirror of the data sets that are downloaded')
    .option('--data-dir <folder>', 'a folder that holds them');
}

export function addReadFlags(command: Command): Command {
  command
    .optionsGroup('Reading files (needed only where a message asks):')
    .option('--format <format>', "the file's format")
    .option('--encoding <name>', 'the encoding of its text, such as windows-1251')
    .option('--delimiter <character>', 'what separates the cells', (text) =>
      text === '\\t' || text === 'tab' ? '\t' : text,
    )
    .option('--decimal <mark>', 'the decimal mark: . or ,')
    .option('--date-order <order>', 'dmy, mdy or ymd')
    .option('--header', 'the first row holds names')
    .option('--no-header', 'the first row holds values')
    .option('--skip <rows>', 'rows to pass over at the top', number)
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--object <name>', 'the object of an .rda file')
    .option('--text <column>', 'keep a column as text (repeatable)', collect)
    .option('--max-bytes <n>', 'the largest file to read', number);
  return addDownloadFlags(command);
}

export function addTimeFlag(command: Command): Command {
  return command.option(
    '--time <column>',
    'order the rows by these numbers or dates, and label the results with them',
  );
}

export function addJobsFlag(command: Command): Command {
  return command.option(
    '--jobs <n>',
    'the number of workers (default: every core for many series, and 1 for a search or chains)',
    number,
  );
}

export interface ForecastFlags {
  /** The column of `--by`, and the group that is being fitted. */
  readonly by?: string;
  readonly group?: string;
  readonly forecast?: number;
  readonly newData?: string;
  readonly predCred?: number;
}

export function addForecastFlags(command: Command): Command {
  return command
    .optionsGroup('Forecasts:')
    .option('--forecast <steps>', 'how far to forecast (default: the rows of --new-data)', number)
    .option('--new-data <file>', 'the future values of the covariates, offsets and totals')
    .option('--pred-cred <p>', 'the probability of the intervals (default: 0.95)', number);
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly save?: string;
  readonly plot?: string;
  readonly report?: string;
}

export function addOutputFlags(command: Command, { saves = true } = {}): Command {
  command
    .optionsGroup('Output:')
    .option('--json', 'print JSON at full precision')
    .option('--out <file>', 'write the fitted values and forecasts as CSV (- prints them)')
    .option('--plot <file>', 'write the main chart as SVG')
    .option('--report <file>', 'write the summary and all charts as one HTML file');
  return saves
    ? command.option('--save <file>', 'save the fit, for `undula update` and `undula forecast`')
    : command;
}
