import { UndulaError } from '@undula/linalg-core';
import { checkChoice } from '@undula/linalg-core/internal';
import { binomial } from '../families/binomial.js';
import { gamma } from '../families/gamma.js';
import { multinom } from '../families/multinom.js';
import { negativeBinomial } from '../families/negative-binomial.js';
import { normal, SPREADS } from '../families/normal.js';
import type { Outcome } from '../families/outcome.js';
import { poisson } from '../families/poisson.js';
import type { FormulaOptions } from './options.js';

/** What a family makes one outcome from. There is a name and a column for each of its formulas. */
export interface Ingredients {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly options: FormulaOptions;
  readonly offset: Float64Array | undefined;
  readonly N: Float64Array | undefined;
  /** The predictor that a V, Tau or Sd formula made. */
  readonly spread: string | undefined;
}

interface FormulaFamily {
  /** The options that it takes, of those that not every family does. */
  readonly takes: readonly (keyof FormulaOptions)[];
  readonly make: (ingredients: Ingredients) => Outcome;
}

const table = (names: readonly string[], columns: readonly Float64Array[]) =>
  Object.fromEntries(names.map((name, j) => [name, columns[j]]));

const FAMILIES = {
  poisson: {
    takes: ['offset'],
    make: ({ names, columns, offset }) => poisson({ lambda: names[0], data: columns[0], offset }),
  },
  gamma: {
    takes: ['offset', 'phi'],
    make: ({ names, columns, offset, options }) =>
      gamma({ mu: names[0], phi: options.phi as number, data: columns[0], offset }),
  },
  normal: {
    takes: SPREADS,
    make: ({ names, columns, spread, options }) => {
      const [name = 'V', ...others] = SPREADS.filter((each) => options[each] != null);
      return normal({
        mu: names,
        data: table(names, columns),
        ...Object.fromEntries(others.map((other) => [other, options[other]])),
        [name]: spread ?? options[name],
      });
    },
  },
  multinom: {
    takes: ['N'],
    make: ({ names, columns }) =>
      multinom({
        p: names,
        data: table([...names, names.includes('base') ? '(base)' : 'base'], columns),
      }),
  },
  binomial: {
    takes: ['N', 'offset'],
    make: ({ names, columns, N, offset }) => binomial({ p: names[0], data: columns[0], N, offset }),
  },
  negativeBinomial: {
    takes: ['offset', 'dispersion'],
    make: ({ names, columns, offset, options }) =>
      negativeBinomial({
        mu: names[0],
        dispersion: options.dispersion as number,
        data: columns[0],
        offset,
      }),
  },
} satisfies Record<string, FormulaFamily>;

export type FamilyName = keyof typeof FAMILIES;

const ALIASES = new Map([
  ['gaussian', 'normal'],
  ['multinomial', 'multinom'],
  ['bernoulli', 'binomial'],
  ['negbin', 'negativeBinomial'],
  ['negbinom', 'negativeBinomial'],
  ['negbinomial', 'negativeBinomial'],
]);

/** Finds the family by its name in any letter case, and refuses the options of other families. */
export function readFamily(options: FormulaOptions): FormulaFamily & { name: FamilyName } {
  const names = Object.keys(FAMILIES) as FamilyName[];
  const typed: unknown = options.family;
  const plain = typeof typed === 'string' ? typed.toLowerCase().replace(/[\s._-]/g, '') : '';
  const name = checkChoice(
    'family',
    ALIASES.get(plain) ?? names.find((known) => known.toLowerCase() === plain) ?? typed,
    names,
  );
  const family: FormulaFamily = FAMILIES[name];
  const foreign = Object.values<FormulaFamily>(FAMILIES)
    .flatMap(({ takes }) => takes)
    .find((option) => options[option] != null && !family.takes.includes(option));
  if (foreign) {
    const hint = foreign === 'offset' ? ' Add an offset(…) term to a formula instead.' : '';
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `The ${name} family does not take ${foreign}.${hint}`,
    );
  }
  return { ...family, name };
}
