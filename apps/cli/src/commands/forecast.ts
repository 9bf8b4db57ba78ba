import {
  type Answer,
  answerSaved,
  contentReader,
  isSaved,
  modelOfSaved,
  type Opened,
  openText,
  type Run,
  type SavedGroups,
  usageError,
} from '@undula/analysis';
import { answerForecast, type AutoFlags } from '@undula/analysis/forecast';
import { type Command, Option } from 'commander';
import { fileReader, futureReader, scenarioReaders } from '../input/files.js';
import { readBytes } from '../input/read-bytes.js';
import { isFolder } from '../input/read-folder.js';
import { forecastCommand } from '../models/forecast.js';
import { examples } from '../options/examples.js';
import { addLeadTimeFlags, LEAD_TIME_FLAGS } from '../options/lead-time.js';
import { collect, number } from '../options/parsers.js';
import {
  addForecastFlags,
  addJobsFlag,
  addOutputFlags,
  addReadFlags,
  addTimeFlags,
  FILE_HELP,
} from '../options/shared.js';
import { addTotalsFlags } from '../options/totals.js';
import { checkDistinct } from '../output/check-distinct.js';
import { listOutputs } from '../output/present.js';
import { respond } from './respond.js';
import { tryStreaming } from './stream.js';

/** The flags that say how to fit, which a saved fit has settled. */
const FOR_TABLES = [
  ...['prior', 'savePrior'],
  ...['y', 'covariates', 'holidays', 'events', 'periods', 'clean', 'lower', 'upper', 'by'],
  ...[
    'time',
    'step',
    'timeZone',
    'absent',
    'aggregate',
    'negative',
    'rowOrder',
    'totals',
    'levels',
  ],
];
/** Those that only an automatic forecast answers. */
const FOR_AUTOMATIC = ['quantiles', 'backtest', 'backtestStart', 'fitted', 'whatIf'];

function checkFlagsFor(saved: Opened | SavedGroups, command: Command): void {
  const refused =
    modelOfSaved(saved) === 'forecast' ? FOR_TABLES : [...FOR_TABLES, ...FOR_AUTOMATIC];
  if (modelOfSaved(saved) === 'fmm' && LEAD_TIME_FLAGS.some((name) => name in command.opts()))
    throw usageError('An fmm fit simulates no paths, so it has no total over a lead time.');
  const given = command.options.find(
    (option) =>
      refused.includes(option.attributeName()) &&
      command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (given)
    throw usageError(
      given.attributeName() === 'whatIf'
        ? '--what-if is for an automatic forecast, and cannot be used with this saved fit.'
        : `${String(given.long)} is for a table, and cannot be used with this saved fit.`,
    );
  // No remedy may offer them either.
  const { offered = [] } = command.opts<{ offered?: string[] }>();
  offered.splice(0, offered.length, ...offered.filter((name) => !refused.includes(name)));
}

async function forecast(
  file: string,
  flags: AutoFlags,
  run: Run,
  command: Command,
): Promise<Answer> {
  const future = futureReader(flags);
  const scenarios = scenarioReaders(flags.whatIf ?? [], flags);
  if (file.startsWith('dataset:') || isFolder(file))
    return answerForecast({ data: fileReader(file, flags), future, scenarios }, flags, run);
  const bytes = await readBytes(file, flags.maxBytes);
  if (!isSaved(bytes))
    return answerForecast({ data: contentReader(bytes, flags), future, scenarios }, flags, run);
  const saved = await openText(bytes.toString());
  checkFlagsFor(saved, command);
  const steps = flags.forecast ?? (future || scenarios.size > 0 || flags.leadTime ? undefined : 1);
  return answerSaved(saved, { future, scenarios }, { ...flags, forecast: steps }, run);
}

export function defineForecast(command: Command): void {
  command
    .argument('<file>', `${FILE_HELP}; or a file that --save wrote`)
    .argument('[steps]', 'how far to forecast (default: the future rows, or else 1)', number)
    .addHelpText(
      'after',
      examples(
        ...forecastCommand.examples,
        'forecast trips.csv 8 --by State,Region --totals',
        'forecast sales.csv --what-if cheaper.csv --what-if dearer.csv',
        'forecast fit.json --new-data next-year.csv --out forecast.csv',
      ),
    );
  forecastCommand.addFlags(command);
  addJobsFlag(
    addTimeFlags(command).option(
      '--by <columns>',
      'the labels that tell the series apart (default: found)',
    ),
  );
  addTotalsFlags(command);
  addLeadTimeFlags(addForecastFlags(command)).option(
    '--what-if <file>',
    'other future values of the covariates, to compare with the baseline (repeatable)',
    collect,
  );
  addOutputFlags(command)
    .addOption(
      new Option(
        '--save-prior <file>',
        'save what the series have in common, for --prior',
      ).conflicts(['totals', 'levels']),
    )
    .option('--fitted', 'also give the smoothed values')
    .option(
      '--stream',
      'read a long table a part at a time, and write --out as it goes (default: over 500,000 rows)',
    )
    .option('--no-stream', 'hold the whole table');
  addReadFlags(command).action(
    async (file: string, steps: number | undefined, given: AutoFlags) => {
      await checkDistinct(
        [file, given.newData, given.holidays, given.events, given.prior, ...(given.whatIf ?? [])],
        listOutputs(given),
      );
      const asked = { ...given, forecast: steps ?? given.forecast };
      if (await tryStreaming(file, asked)) return;
      await respond(file, asked, (flags, run) => forecast(file, flags, run, command));
    },
  );
}
