import { answerCosinor } from '@undula/analysis/studies';
import type { Command } from 'commander';
import { examples } from '../../options/examples.js';
import { number } from '../../options/parsers.js';
import { addAdjustmentFlags, addCycleFlags, addResultFlags, addStudyFlags } from './flags.js';
import { studyAction } from './study-action.js';

export function defineCosinor(command: Command): void {
  addStudyFlags(command);
  addAdjustmentFlags(addCycleFlags(command, 1))
    .option('--by <column>', 'fit each group of rows by itself')
    .option('--errors <kind>', 'what the intervals assume: independent (default) or correlated')
    .option('--nsim <n>', 'how many series of noise test an FMM wave (default: 1999)', number)
    .option('--seed <n>', 'make that test repeat exactly', number)
    .addHelpText(
      'after',
      examples(
        'cosinor dataset:nottem --period 12 --trend',
        'cosinor cortisol.csv --time hour --y cortisol --period 24 --covariates age,sex',
        'cosinor mice.csv --time hour --y temp --period 24 --by mouse --errors correlated',
      ),
    );
  addResultFlags(command, 'the estimates').action(studyAction(answerCosinor));
}
