import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import type { Model } from '../../model/model.js';
import { factorOf, followsInput, pulseName } from './covariates.js';
import { type StateGroup, stateGroups } from './state-groups.js';
import { listSubjects } from './subjects.js';

const later = (steps: number) => (steps === 0 ? '' : `, ${counted(steps, 'step')} later`);

/** What the `k`th state of a group is. */
function describeState(model: Model, group: StateGroup, k: number): string {
  const { role, states, input } = group;
  const inputs = model.block.entries.filter(followsInput);
  const isWeighed = inputs.some(({ target, row }) => target === 'F' && row === states[0]);
  const season = `season ${Number(formatNumber(group.period, 6))}`;
  switch (role) {
    case 'polynomial': {
      const name = ['level', 'slope', 'curvature'].at(k) ?? `trend, order ${k}`;
      return isWeighed ? `${k > 0 ? `${name} of the ` : ''}effect of ${input}` : name;
    }
    case 'harmonics':
      return `${season}, harmonic ${Math.floor(k / 2) + 1}${k % 2 ? ', a quarter turn on' : ''}`;
    case 'freeSeason':
      return season + (later(k) || ', now');
    case 'regression': {
      const factor = factorOf(model, group);
      const name = !factor
        ? input
        : factor.level === 'TRUE'
          ? factor.name
          : `${factor.name} ${factor.level}`;
      return isWeighed ? `effect of ${name}${later(k)}` : 'level';
    }
    case 'process': {
      const isLagged = model.block.entries.some(
        ({ target, row, column }) => target === 'G' && row === states[k] && column === row - 1,
      );
      return `autoregression, ${isLagged ? 'an earlier' : 'present'} value`;
    }
    case 'coefficients':
      return `autoregression, coefficient of lag ${k + 1}`;
    case 'pulses': {
      const entry = inputs.find(({ target, column }) => target === 'G' && column === states[k]);
      return `first effect of ${entry ? pulseName(model, entry, group) : input}`;
    }
    case 'noise':
      return 'noise';
  }
}

/** What each state is, in plain words. Among several predictors, a state that serves one says which. */
export function plainStateNames(model: Model): string[] {
  const subjects = listSubjects(model);
  return stateGroups(model).flatMap((group) => {
    const served = subjects.filter(({ predictor }) =>
      model.block.entries.some(
        ({ target, row, column, value }) =>
          target === 'F' && column === predictor && value !== 0 && group.states.includes(row),
      ),
    );
    const owner = subjects.length > 1 && served.length === 1 ? ` (${served[0].name})` : '';
    return group.states.map((_, k) => describeState(model, group, k) + owner);
  });
}

/** A sentence on the scale of the states, unless that is the data's own. */
export function scaleSentence(model: Model): string | undefined {
  const subjects = listSubjects(model);
  const scales = [...new Set(subjects.map(({ link }) => link.scale))].filter(
    (scale) => scale !== null,
  );
  if (scales.length === 0) return undefined;
  const namesOn = (scale: string) =>
    subjects.filter(({ link }) => link.scale === scale).map(({ name }) => name);
  const each = scales.map((scale) => `the ${scale} scale for ${namesOn(scale).join(', ')}`);
  return `The estimates are on ${each.join(', and on ')}. The components give them in the data's units.`;
}
