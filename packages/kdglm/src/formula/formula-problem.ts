import { readClockChanges } from '@undula/calendar/internal';
import { errorAt, numericColumn, pointingAt, type Scope } from '@undula/formula-parser/internal';
import { UndulaError } from '@undula/linalg-core';
import {
  checkChoice,
  describe,
  invalidArgument,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import type { FamilyDeclaration, FamilyOptions } from '../families/declaration.js';
import { Outcome } from '../families/outcome.js';
import { FAMILY_OPTIONS, familyNamed } from '../families/registry.js';
import { counters } from '../inputs/counters.js';
import { assemble, type FilterOptions, type Problem } from '../model/assemble.js';
import type { Model } from '../model/model.js';
import { buildBlock } from './block-terms.js';
import { withDefaults } from './defaults/with-defaults.js';
import type { FormulaOptions } from './options.js';
import { ParsedFormula } from './parsed-formula.js';
import { expressionOf, offsetTerms, listResponses, makeScope } from './scope.js';

/** Turns formulas into blocks and outcomes, and remembers how, so that new rows can follow. */
export function formulaProblem(
  texts: string | readonly string[],
  options: FormulaOptions & FilterOptions,
  checkSize?: (model: Model, length: number) => void,
): Problem {
  const settings: FamilyOptions = { ...options };
  const family = readFamily(settings);
  const discounts = checkChoice('discounts', options.discounts ?? 'auto', ['auto', 'r']);
  const scope = makeScope(toColumns('data', options.data));
  const columns = [...scope.columns.byName.keys()];
  const parsed = parseAll(texts, columns);
  const names = parsed.map(({ responseName }) => responseName);
  const [offset, N] = (['offset', 'N'] as const).map((name) =>
    readSeries(name, options[name], scope),
  );

  const joint = family.isJoint?.(settings) ?? false;
  const groups = joint ? [parsed] : parsed.map((formula) => [formula]);
  const seconds = groups.flatMap(([first], g) => {
    const second = family.secondFormula?.(settings, first.tree.source);
    return second
      ? [
          {
            text: second.text,
            predictor: secondPredictors(second.name, names)[g],
            hasResponse: false,
          },
        ]
      : [];
  });
  const outcomes = groups.map((group, g) => {
    const ingredients = {
      names: group.map(({ responseName }) => responseName),
      columns: listResponses(family, group, N, scope),
      options: settings,
      offset,
      N,
      second: seconds.at(g)?.predictor,
    };
    const { spec, observed } = pointingAt(group[0].response, () =>
      family.fromFormulas(ingredients),
    );
    const terms = offsetTerms(group, spec.columns.length, scope);
    return [joint ? 'y' : names[g], new Outcome(spec, { ...observed, terms })] as const;
  });

  const formulas = [
    ...parsed.map(({ tree }, i) => ({ text: tree.source, predictor: names[i], hasResponse: true })),
    ...seconds,
  ];
  const others = columns.filter((name) => !names.includes(name));
  const read = formulas.flatMap(({ text, predictor }, formula) =>
    new ParsedFormula(text, others).read(scope).map(({ term, series }) => {
      const [start, end] = term.span ?? [0, text.length];
      const block = pointingAt({ source: text, start, end }, () =>
        buildBlock(term, predictor, series),
      );
      return { term: { ...term, formula }, block };
    }),
  );
  const { model, data } = assemble(
    read.map(({ block }) => block),
    Object.fromEntries(outcomes),
    options,
  );
  const expression = (value: unknown) => (typeof value === 'string' ? value : null);
  const recipe = {
    formulas,
    terms: read.map(({ term }) => term),
    discounts,
    columns,
    others,
    learned: [...scope.learned],
    offset: expression(options.offset),
    N: expression(options.N),
  };
  // Choosing the defaults of a huge model takes minutes.
  checkSize?.(model, data.length);
  const changes = readClockChanges(options.clockChanges);
  return withDefaults(
    { model: changes.length > 0 ? { ...model, clock: { changes, states: [] } } : model, data },
    recipe,
  );
}

/** Finds the family, and refuses the options of other families. */
function readFamily(options: FamilyOptions): FamilyDeclaration {
  const family = familyNamed(options.family);
  const foreign = [...FAMILY_OPTIONS.keys()].find(
    (option) => options[option] != null && !Object.hasOwn(family.options, option),
  );
  if (!foreign) return family;
  const hint = foreign === 'offset' ? ' Add an offset(…) term to a formula instead.' : '';
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `The ${family.name} family does not take ${foreign}.${hint}`,
  );
}

function parseAll(texts: string | readonly string[], columns: readonly string[]): ParsedFormula[] {
  const parsed = [texts].flat().map((text) => new ParsedFormula(text, columns));
  if (parsed.length === 0)
    throw invalidArgument('The formula', 'a string, or an array of one or more', texts);
  const repeated = parsed.find(
    ({ responseName }, i) => parsed.findIndex((other) => other.responseName === responseName) < i,
  );
  if (repeated)
    throw errorAt(
      repeated.response,
      `Two formulas have the response ${describe(repeated.responseName)}.`,
    );
  return parsed;
}

/** The predictors of the second formulas: `V`, say, or `V.1`, `V.2`… where that will not do. */
function secondPredictors(name: string, responses: readonly string[]): string[] {
  return responses.length === 1 && responses[0] !== name
    ? [name]
    : counters(responses.length, 1, `${name}.`);
}

/** One number stays one, since it holds at later times too. */
function readSeries(
  name: 'offset' | 'N',
  given: FormulaOptions['N'],
  scope: Scope,
): Float64Array | number | undefined {
  if (given == null || typeof given === 'number') return given ?? undefined;
  const { rows, byName } = scope.columns;
  if (typeof given === 'string')
    return numericColumn(expressionOf(name, given, [...byName.keys()]), scope);
  const values = toSeries(name, given);
  if (values.length !== rows)
    throw invalidArgument(name, `${rows} values, one for each row`, given);
  return values;
}
