// With a normal outcome the filter's variances do not depend on the observations, and a discount
// does not depend on their scale. So whether discounts diverge is a matter of the design alone.
import { range } from '@undula/linalg-core/internal/arrays';
import { isList } from '@undula/linalg-core/internal/checks';
import { normal } from '../../families/normal.js';
import { CompiledModel } from '../../filter/compiled-model.js';
import { Filter } from '../../filter/filter.js';
import { assemble } from '../../model/assemble.js';
import type { Term } from '../../model/recipe.js';
import { buildBlock } from '../block-terms.js';
import { type Draft, isUnsaid, orderOf, unitOf } from './draft.js';

/** The steps in which the prior wears off, and then the least and the most that are watched. */
const SETTLING = 400;
const WATCHED = [200, 2000] as const;
/**
 * The most variance that the discounts may add to the predictor in a step, as a share of the noise's.
 * A trend with a monthly season adds 0.01, and designs that diverge add thousands.
 */
const MOST_ADDED = 0.035;

/** The settings that give a term its shape. */
const SHAPE = ['order', 'damping', 'period', 'maxLag', 'sumZero'];

/** What was found of designs without covariates, which many series share. */
const known = new Map<string, number>();
const MOST_KNOWN = 1000;

/** Whether one predictor's terms keep their variances bounded and small, with the `held` ones static. */
export function isStable(drafts: readonly Draft[], held: readonly Draft[]): boolean {
  const added = addedVariance(drafts, held);
  if (added < MOST_ADDED) return true;
  // A quick discount of the user's own is no instability.
  const said = drafts.filter((draft) => !isUnsaid(draft, 'D'));
  const own = said.length > 0 ? addedVariance(said, held) : Infinity;
  return own < Infinity && added < MOST_ADDED + 2 * own;
}

function plainTerm(draft: Draft, held: boolean): Term {
  const { term } = draft;
  const shape = Object.entries(term.settings).filter(([name]) => SHAPE.includes(name));
  const { D } = term.settings;
  const numeric =
    [D].flat().every((value) => typeof value === 'number') &&
    (!isList(D) || D.length <= orderOf(draft));
  return {
    ...term,
    label: '',
    span: null,
    formula: 0,
    weight: term.weight === null ? null : 1,
    settings: { ...Object.fromEntries(shape), ...(held ? { D: 1 } : numeric && { D }) },
  };
}

function addedVariance(drafts: readonly Draft[], held: readonly Draft[]): number {
  const terms = drafts.map((draft) => plainTerm(draft, held.includes(draft)));
  if (drafts.some(({ covariate }) => covariate)) return simulate(terms, drafts, held);
  const key = JSON.stringify([terms, drafts.map((draft) => held.includes(draft))]);
  if (known.size >= MOST_KNOWN) known.clear();
  const added = known.get(key) ?? simulate(terms, drafts, held);
  known.set(key, added);
  return added;
}

/** The mean of Σ F² W after settling, with the covariates run to and fro so that they never jump. */
function simulate(
  terms: readonly Term[],
  drafts: readonly Draft[],
  held: readonly Draft[],
): number {
  const rows = Math.max(...drafts.map(({ covariate }) => covariate?.length ?? 0));
  const length = SETTLING + Math.min(Math.max(rows, WATCHED[0]), WATCHED[1]);
  const heldStatic: number[] = [];
  let first = 0;
  const blocks = drafts.map((draft, i) => {
    const block = buildBlock(
      terms[i],
      'mean',
      draft.covariate && [toAndFro(draft, draft.covariate, length)],
    );
    if (held.includes(draft)) heldStatic.push(...range(block.spec.size, first));
    first += block.spec.size;
    return block;
  });
  const y = normal({ mu: 'mean', V: 1, data: new Float64Array(length) });
  const { model, data } = assemble(blocks, { y }, {});
  const filter = new Filter(new CompiledModel({ ...model, heldStatic }));
  const { predictors, evolution } = filter.compiled;
  let total = 0;
  for (let t = 0; t < length; t++) {
    filter.step(data);
    const added = predictors.grossVariance(0, evolution.W);
    if (!(added < 1e12)) return Infinity;
    if (t >= SETTLING) total += added;
  }
  return total / (length - SETTLING);
}

function toAndFro(draft: Draft, covariate: Float64Array, length: number): Float64Array {
  const [unit, rows] = [unitOf(draft), covariate.length];
  return new Float64Array(length).map((_, t) => {
    const place = t % (2 * rows);
    return covariate[place < rows ? place : 2 * rows - 1 - place] / unit;
  });
}
