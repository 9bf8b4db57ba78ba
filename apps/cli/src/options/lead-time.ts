import { type Command, InvalidArgumentError, Option } from 'commander';
import { number } from './parsers.js';

export const LEAD_TIME_FLAGS = ['leadTime', 'serviceLevel', 'threshold'];

function leadTime(text: string): number | string {
  if (text === 'week' || text === 'month') return text;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of steps, week or month.');
}

function probability(text: string): number {
  const value = Number(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError('It must lie between 0 and 1, as in 0.95.');
}

function finite(text: string): number {
  const value = number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a finite number.');
}

export function addLeadTimeFlags(command: Command): Command {
  const options = [
    new Option(
      '--lead-time <steps>',
      'also give the total over this many steps, or over each week or month',
    ).argParser(leadTime),
    new Option(
      '--service-level <p>',
      'give the stock that meets that total with this probability',
    ).argParser(probability),
    new Option(
      '--threshold <value>',
      'give the chances that the total, and that any one step, is above this',
    ).argParser(finite),
  ];
  for (const option of options) command.addOption(option.conflicts('whatIf'));
  return command;
}
