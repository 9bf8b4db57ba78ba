import { list } from '@undula/analysis';
import { type Command, InvalidArgumentError } from 'commander';

/** `total,State,State+Purpose` is the grand total, the states, and each state's purposes. */
function levels(text: string): string[][] {
  const all = list(text).map((level) =>
    level === 'total' ? [] : level.split('+').map((name) => name.trim()),
  );
  if (all.length > 0 && !all.flat().includes('')) return all;
  throw new InvalidArgumentError('It must name levels, as in total,State,State+Purpose.');
}

export function addTotalsFlags(command: Command): Command {
  return command
    .option('--totals', 'also forecast the totals over the labels, so that all add up')
    .option(
      '--levels <levels>',
      'which totals, such as total,State,State+Purpose (default: those of each label and pair)',
      levels,
    );
}
