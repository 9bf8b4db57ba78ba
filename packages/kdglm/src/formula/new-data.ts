import { namesIn, type Node, numericColumn } from '@undula/formula-parser/internal';
import { UndulaError } from '@undula/linalg-core';
import { type Columns, didYouMean, listNames, toSeries } from '@undula/linalg-core/internal';
import {
  type Additions,
  type FutureInputs,
  namedExtras,
  namedInputs,
} from '../model/continuation.js';
import type { Model } from '../model/model.js';
import { classCounts, expressionOf, scopeOf, withOffsetTerms } from './read-table.js';
import type { FormulaRecipe } from './recipe.js';
import { Side } from './side.js';

/** Reads new rows as the model's formulas read the first ones. Only `observed` rows need responses. */
export function formulaAdditions(
  model: Model,
  recipe: FormulaRecipe,
  columns: Columns,
  future: FutureInputs,
  observed: boolean,
): Additions {
  const scope = scopeOf(columns, recipe.learned);
  const sides = recipe.sides.map(({ text }) => new Side(text, recipe.others));
  const responding = sides.filter((_, i) => recipe.sides[i].hasResponse);
  const byName = (future.covariates ?? future.pulses) != null;
  const [offset, N] = [future.offsets ? null : recipe.offset, future.totals ? null : recipe.N].map(
    (text) => (text === null ? undefined : expressionOf('The option', text, recipe.columns)),
  );
  const needed = [
    ...sides.flatMap((side): readonly Node[] => (byName ? side.terms.offsets : side.inputs)),
    offset,
    N,
    ...(observed ? responding.map((side) => side.response) : []),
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
    : sides
        .flatMap((side, i) => side.blocks(recipe.sides[i].predictor, scope))
        .flatMap(({ spec }) => spec.inputs.map(({ values }) => values));
  const outcomes = namedExtras(model, future).map((extras, o) => {
    const spec = model.outcomes[o];
    const group = model.outcomes.length === 1 ? responding : [responding[o]];
    const size = N ? numericColumn(N, scope) : extras.size;
    const shift = withOffsetTerms(new Float64Array(), group, spec.columns.length, scope);
    const given = { offset: offset ? numericColumn(offset, scope) : extras.offset, size, shift };
    if (!observed) return given;
    const responses =
      spec.sizes === 'total'
        ? classCounts(group, totalsOf(size, columns.rows), scope)
        : group.map((side) => numericColumn(side.response, scope));
    return {
      ...given,
      data: Object.fromEntries(spec.columns.map((name, j) => [name, responses[j]])),
    };
  });
  return { length: columns.rows, inputs, outcomes };
}

function totalsOf(size: unknown, rows: number): ArrayLike<number> {
  if (size == null)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'The base class is what the others leave of the total, so give totals: { y }.',
    );
  return typeof size === 'number' ? new Float64Array(rows).fill(size) : toSeries('totals', size);
}

function checkColumns(needed: readonly string[], { byName }: Columns, observed: boolean): void {
  const missing = [...new Set(needed)].filter((name) => !byName.has(name));
  if (missing.length === 0) return;
  const subject = observed
    ? 'The new data need'
    : 'The forecast needs future values, in newData, of';
  throw new UndulaError(
    'UNKNOWN_COLUMN',
    `${subject} ${listNames(missing)}.${didYouMean(
      missing[0],
      [...byName.keys()].filter((name) => !needed.includes(name)),
    )}`,
  );
}
