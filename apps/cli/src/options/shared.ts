import { list } from '@undula/analysis';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { collect, number, numberOrText, numbers } from './parsers.js';

export const FILE_HELP =
  'a table (CSV, TSV, JSON, JSON Lines, xlsx, xls, ods, Parquet, .rda, .rds), - for standard input, or dataset:NAME';

export function addDownloadFlags(command: Command): Command {
  return command
    .option('--data-url <url>', 'a mirror of the data sets that are downloaded')
    .option('--data-dir <folder>', 'a folder that holds them');
}

/** Both the whole text and its items, since one value may hold a comma. */
const missingValues = (text: string, earlier: readonly string[] | false = []) => [
  ...(earlier || []),
  text,
  ...list(text),
];

export const rowOrderFlag = (): Option =>
  new Option('--row-order', 'take the rows as the steps, whatever a column says').conflicts('time');

/** The flags that say how values are spelt. */
export function addSpellingFlags(command: Command): Command {
  return command
    .option('--encoding <name>', 'the encoding of the text, such as windows-1251')
    .option('--decimal <mark>', 'the decimal mark: . or ,')
    .option('--date-order <order>', 'dmy, mdy or ymd')
    .option(
      '--missing <values>',
      'words or numbers that stand for a missing value, such as closed,-1',
      missingValues,
    )
    .option('--no-missing', 'keep a code such as -999 as a number')
    .option('--text <column>', 'keep a column as text (repeatable)', collect);
}

export function addReadFlags(command: Command): Command {
  addSpellingFlags(command.optionsGroup('Reading files (needed only where a message asks):'))
    .option(
      '--format <format>',
      'csv, tsv, json, jsonl, xlsx, xls, ods, parquet, rda or rds (default: found)',
    )
    .option('--delimiter <character>', 'what separates the cells', (text) =>
      text === '\\t' || text === 'tab' ? '\t' : text,
    )
    .option('--header', 'the first row holds names')
    .option('--no-header', 'the first row holds values')
    .option('--skip <rows>', 'rows to pass over at the top', number)
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--object <name>', 'the table to read, where an R, JSON or zip file has several')
    .option('--transpose', 'turn the table, so that its rows become columns')
    .option('--max-bytes <n>', 'the largest file to read', number);
  return addDownloadFlags(command);
}

/** The flags that say how rows become a series. Later rows take the first rows' time and step. */
export function addTimeFlags(command: Command, { later = false } = {}): Command {
  command.optionsGroup('Times and rows:');
  if (!later)
    command
      .option(
        '--time <column>',
        'order the rows by these times, and label the results with them; Date,Time or YEAR,WEEK joins columns (default: found)',
      )
      .addOption(rowOrderFlag())
      .option(
        '--step <step>',
        'day, weekday, week, month, quarter, year, 15min, open (only the hours that occur), auto… (default: found)',
        numberOrText,
      );
  return command
    .option('--time-zone <zone>', 'the zone of the times, such as Europe/Berlin, for clock changes')
    .addOption(
      new Option('--absent <as>', 'what a time without a row is (default: missing)').choices([
        'missing',
        'zero',
      ]),
    )
    .addOption(
      new Option(
        '--aggregate [how]',
        'merge the rows of one step; auto sums all but levels and running totals; count makes a column "count"',
      )
        .choices(['auto', 'sum', 'mean', 'last', 'count'])
        .preset('auto'),
    )
    .addOption(
      new Option('--negative <as>', 'what to take negative values as').choices(['missing', 'zero']),
    );
}

export function addJobsFlag(command: Command): Command {
  return command.option(
    '--jobs <n>',
    'the number of workers (default: every core for many series, and 1 for a search or chains)',
    number,
  );
}

export function addForecastFlags(command: Command): Command {
  return command
    .optionsGroup('Forecasts:')
    .option('--forecast <steps>', 'how far to forecast (default: the rows of --new-data)', number)
    .option('--new-data <file>', 'the future values of the covariates, offsets and totals')
    .option(
      '--components',
      'also give the trend, the seasons and the effects, with intervals (not for fmm)',
    )
    .option('--pred-cred <p>', 'the probability of the intervals (default: 0.95)', number);
}

function pixels(text: string): number {
  const value = number(text);
  if (value >= 100 && value <= 10_000) return value;
  throw new InvalidArgumentError('It must lie between 100 and 10000.');
}

export function addPictureFlags(command: Command): Command {
  return command
    .option('--plot <file>', 'write the main chart as SVG')
    .option('--report <file>', 'write the results and all their charts as one HTML file')
    .option('--title <text>', 'the title of that chart, and of the report')
    .option('--width <pixels>', 'the width of the charts (default: 720)', pixels)
    .option('--height <pixels>', 'the height of each of their panels', pixels);
}

/** The flags of every command that gives an answer. */
export function addAnswerFlags(command: Command): Command {
  return command
    .option('--json', 'print JSON at full precision')
    .option('--strict', 'exit with status 2 if there is a warning');
}

export function addOutputFlags(command: Command): Command {
  addAnswerFlags(command.optionsGroup('Output:')).option(
    '--out <file>',
    'write the fitted values and forecasts as CSV (- prints them)',
  );
  return addPictureFlags(command).option(
    '--save <file>',
    'save the fit, for `undula update` and `undula forecast`',
  );
}

export function addBacktestFlags(command: Command): Command {
  return command
    .option(
      '--backtest <horizons>',
      'score rolling forecasts at these horizons, such as 1,12',
      numbers,
    )
    .option(
      '--backtest-start <times>',
      'how many times the first of them has seen (default: half)',
      number,
    );
}
