import { answerPopulation } from '@undula/analysis/studies';
import type { Command } from 'commander';
import { examples } from '../../options/examples.js';
import { addCycleFlags, addResultFlags, addStudyFlags } from './flags.js';
import { studyAction } from './study-action.js';

export function definePopulation(command: Command): void {
  addStudyFlags(command);
  addCycleFlags(command, 'auto')
    .requiredOption('--subject <column>', 'the subject of each row')
    .addHelpText('after', examples('population mice.csv --time hour --period 24 --subject mouse'));
  addResultFlags(command, "the subjects' own rhythms").action(studyAction(answerPopulation));
}
