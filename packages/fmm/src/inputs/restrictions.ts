import { failure, invalidArgument, isList } from '@undula/linalg-core/internal/checks';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { type Sharing, unshared } from '../refine/layout.js';
import type { FitOptions, RESTRICTIONS } from './options.js';

type Restrictions = Pick<FitOptions, (typeof RESTRICTIONS)[number]>;

/** Which of the waves share β, and which share ω. */
export function readSharing(options: Restrictions, waves: number): Sharing {
  const read = (name: keyof Restrictions) =>
    options[name] == null ? undefined : toGroups(name, options[name], waves);
  const [beta, omega, both] = [
    read('betaRestrictions'),
    read('omegaRestrictions'),
    read('betaOmegaRestrictions'),
  ];
  if (both && (beta ?? omega)) {
    throw failure(
      'INVALID_ARGUMENT',
      phrase`${argument('betaOmegaRestrictions')} sets both ${argument('betaRestrictions')} and ${argument('omegaRestrictions')}. Give either it or them.`,
    );
  }
  const free = unshared(waves);
  return { beta: both ?? beta ?? free.beta, omega: both ?? omega ?? free.omega };
}

function toGroups(name: string, labels: unknown, waves: number): number[] {
  if (!isList(labels) || labels.length !== waves) {
    throw invalidArgument(name, `an array of one label for each wave (nback is ${waves})`, labels);
  }
  const distinct = [...new Set(Array.from(labels))];
  return Array.from(labels, (label, j) => {
    if (typeof label === 'string' || Number.isFinite(label)) return distinct.indexOf(label);
    throw invalidArgument(`${name}[${j}]`, 'a number or a string', label);
  });
}
