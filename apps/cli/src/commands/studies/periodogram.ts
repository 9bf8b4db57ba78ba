import { answerPeriodogram, type PeriodogramFlags } from '@undula/analysis/studies';
import { type Command, InvalidArgumentError } from 'commander';
import { examples } from '../../options/examples.js';
import { addAdjustmentFlags, addResultFlags, addStudyFlags } from './flags.js';
import { studyAction } from './study-action.js';

/** 20:28, or for dates 20h:28h. */
function periods(text: string): PeriodogramFlags['period'] {
  const parts = /^([\d.]+)([a-z]*)[:,]([\d.]+)([a-z]*)$/.exec(text.replaceAll(' ', ''));
  if (!parts || ![parts[4], ''].includes(parts[2]))
    throw new InvalidArgumentError('It must be SHORTEST:LONGEST, such as 20:28 or 20h:28h.');
  return { ends: [Number(parts[1]), Number(parts[3])], unit: parts[4] || undefined };
}

export function definePeriodogram(command: Command): void {
  addStudyFlags(command).option(
    '--period <range>',
    'the periods to search, such as 20:28, or for dates 20h:28h (default: all that the times can show)',
    periods,
  );
  addAdjustmentFlags(command).addHelpText(
    'after',
    examples('periodogram dataset:lynx', 'periodogram wheel.csv --time timestamp --period 20h:28h'),
  );
  addResultFlags(command, 'the periods and their powers').action(studyAction(answerPeriodogram));
}
