import { list } from '@undula/analysis';
import { type AutoFlags, forecastModel } from '@undula/analysis/forecast';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { readHolidays, readNamedDates } from '../input/holidays.js';
import { readPrior } from '../input/read-prior.js';
import { number, numbers } from '../options/parsers.js';
import { addBacktestFlags } from '../options/shared.js';
import type { ModelCommand } from './model-command.js';

function probabilities(text: string): number[] {
  const values = numbers(text);
  if (values.every((p) => p > 0 && p < 1)) return [...new Set(values)];
  throw new InvalidArgumentError('Each must lie between 0 and 1, as in 0.1,0.5,0.9.');
}

function addAutoFlags(command: Command): void {
  command
    .option('--y <columns>', 'the values; several columns are several series (default: found)')
    .option(
      '--covariates <columns>',
      'columns that explain the values (default: found, if their future is known)',
      list,
    )
    .option('--no-covariates', 'use none')
    .option(
      '--holidays <which>',
      'a country or region such as US, DE-BY or DE-BY-KATH, dates with commas between, or a file of dates',
    )
    .option('--events <file>', 'a table of dates and names; each name has an effect of its own')
    .option(
      '--periods <lengths>',
      "the seasons' lengths in steps, or none (default: found)",
      (text) => (text === 'none' ? [] : numbers(text)),
    )
    .option(
      '--lower <bound>',
      'the least that a value can be (default: 0 if none is negative)',
      number,
    )
    .option(
      '--upper <bound>',
      'the most that it can be, or inf (default: found for shares and capacities)',
      number,
    )
    .addOption(
      new Option(
        '--prior <file>',
        'what --save-prior wrote, for the series to learn from in place of each other',
      ).conflicts(['totals', 'levels']),
    )
    .option('--no-clean', 'do not look for outliers and level shifts')
    .option('--quantiles <p>', 'also give these quantiles, such as 0.1,0.5,0.9', probabilities);
  addBacktestFlags(command).hook('preAction', async () => {
    const flags = command.opts<AutoFlags>();
    if (flags.holidays !== undefined)
      command.setOptionValue('holidayDates', await readHolidays(flags.holidays, flags));
    if (flags.prior !== undefined)
      command.setOptionValue('givenPrior', await readPrior(flags.prior));
    if (flags.events !== undefined)
      command.setOptionValue('eventDates', await readNamedDates(flags.events, 'event', flags));
  });
}

export const forecastCommand: ModelCommand = {
  model: forecastModel,
  examples: [
    'forecast sales.csv 14',
    'forecast dataset:airPassengers 12 --quantiles 0.1,0.9 --backtest 1,12',
    'forecast shops.csv 28 --y sold --by shop --holidays US --out forecast.csv',
  ],
  addFlags: addAutoFlags,
};
