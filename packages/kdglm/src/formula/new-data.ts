import { namesIn, type Node, numericColumn } from '@undula/formula-parser/internal';
import { UndulaError } from '@undula/linalg-core';
import {
  type Columns,
  didYouMean,
  invalidArgument,
  listNames,
} from '@undula/linalg-core/internal/checks';
import { getFamily } from '../families/registry.js';
import {
  type Additions,
  type FutureInputs,
  namedExtras,
  namedInputs,
} from '../model/future-inputs.js';
import type { Model } from '../model/model.js';
import type { FormulaRecipe } from '../model/recipe.js';
import type { ReadTerm } from './block-terms.js';
import { ParsedFormula } from './parsed-formula.js';
import { expressionOf, offsetTerms, listResponses, makeScope } from './scope.js';

/** Reads new rows as the model's formulas read the first ones. Only `observed` rows need responses. */
export function formulaAdditions(
  model: Model,
  recipe: FormulaRecipe,
  columns: Columns,
  future: FutureInputs,
  observed: boolean,
): Additions {
  const scope = makeScope(columns, recipe.learned);
  const formulas = recipe.formulas.map(({ text }) => new ParsedFormula(text, recipe.others));
  const responding = formulas.filter((_, i) => recipe.formulas[i].hasResponse);
  const byName = (future.covariates ?? future.pulses) != null;
  const [offset, N] = [future.offsets ? null : recipe.offset, future.totals ? null : recipe.N].map(
    (text) => (text === null ? undefined : expressionOf('The option', text, recipe.columns)),
  );
  const needed = [
    ...formulas.flatMap((formula): readonly Node[] =>
      byName ? formula.terms.offsets : formula.inputs,
    ),
    offset,
    N,
    ...(observed ? responding.map(({ response }) => response) : []),
  ];
  checkColumns(
    needed
      .flatMap((node) => (node ? namesIn(node) : []))
      .filter((name) => recipe.columns.includes(name)),
    columns,
    observed,
  );

  const inputs = byName
    ? namedInputs(model, future, columns.rows)
    : formulas.flatMap((formula) => formula.read(scope).flatMap((read) => seriesOf(read, columns)));
  const outcomes = namedExtras(model, future).map((extras, o) => {
    const spec = model.outcomes[o];
    const group = model.outcomes.length === 1 ? responding : [responding[o]];
    const given = {
      offset: offset ? numericColumn(offset, scope) : extras.offset,
      size: N ? numericColumn(N, scope) : extras.size,
      terms: offsetTerms(group, spec.columns.length, scope),
    };
    if (!observed) return given;
    const responses = listResponses(
      getFamily(spec),
      group,
      given.size ?? spec.constants.size,
      scope,
    );
    return {
      ...given,
      data: Object.fromEntries(spec.columns.map((name, j) => [name, responses[j]])),
    };
  });
  return { length: columns.rows, inputs, outcomes };
}

/** A covariate that is written out in the formula has no later values. */
function seriesOf({ term, series }: ReadTerm, { rows }: Columns): readonly Float64Array[] {
  const odd = series.find(({ length }) => length !== rows);
  if (odd)
    throw invalidArgument(
      `The covariate of ${term.label}`,
      `${rows} values, one for each new time`,
      odd,
    );
  return series;
}

function checkColumns(needed: readonly string[], { byName }: Columns, observed: boolean): void {
  const missing = [...new Set(needed)].filter((name) => !byName.has(name));
  if (missing.length === 0) return;
  const subject = observed ? 'The new data need' : 'The forecast needs future values of';
  throw new UndulaError(
    'UNKNOWN_COLUMN',
    `${subject} ${listNames(missing)}.${didYouMean(
      missing[0],
      [...byName.keys()].filter((name) => !needed.includes(name)),
    )}`,
    { remedy: observed ? undefined : { option: 'newData' } },
  );
}
