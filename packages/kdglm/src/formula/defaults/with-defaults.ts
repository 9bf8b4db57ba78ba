import { range } from '@undula/linalg-core/internal/arrays';
import { mean } from '@undula/linalg-core/internal/statistics';
import { stack } from '../../blocks/superpose.js';
import { getFamily } from '../../families/registry.js';
import type { Problem } from '../../model/assemble.js';
import type { FormulaRecipe } from '../../model/recipe.js';
import { buildBlock } from '../block-terms.js';
import { chooseDiscounts } from './choose-discounts.js';
import { choosePriors, predictorScales } from './choose-priors.js';
import { chooseProcesses } from './choose-processes.js';
import { type Draft, isStatic } from './draft.js';

function coarsePredictors({ model, data }: Problem): string[] {
  return model.outcomes.flatMap((outcome, i) => {
    const size = outcome.constants.size ?? mean(data.outcomes[i].size);
    return outcome.predictors.filter((_, a) => getFamily(outcome).isCoarse?.(a, size));
  });
}

/** Gives a model these terms, with stable discounts and priors on the data's scale wherever they leave those unsaid. */
export function withDefaults({ model, data }: Problem, recipe: FormulaRecipe): Problem {
  let input = 0;
  const drafts = recipe.terms.map((term): Draft => {
    const covariate =
      term.weight === null
        ? data.inputs[input].subarray(model.block.inputs[input].lags)
        : undefined;
    input += Number(term.weight === null) + term.pulses.length;
    return { term, covariate, chosen: {}, centre: 0, held: false };
  });
  const choices: string[] = [];
  let { update } = model;
  if (recipe.discounts === 'auto') {
    const [scales, coarse] = [predictorScales({ model, data }), coarsePredictors({ model, data })];
    for (const [i, { predictor }] of recipe.formulas.entries()) {
      // An ar1() term leaves nothing unsaid.
      const own = drafts.filter(({ term }) => term.formula === i && term.kind !== 'ar1');
      choices.push(
        ...chooseDiscounts(own, coarse.includes(predictor)),
        ...choosePriors(own, predictor, scales.get(predictor)),
        ...chooseProcesses(own),
      );
    }
    const departs = choices.length > 0 || drafts.some(isStatic);
    if (
      update === 'auto' &&
      departs &&
      model.outcomes.every((each) => getFamily(each).misleadsStaticStates?.(each))
    ) {
      update = 'quadrature';
      choices.push('The variance is updated by quadrature.');
    }
  }

  const heldStatic: number[] = [];
  const seasonal: number[] = [];
  let first = 0;
  const specs = drafts.map(({ term, chosen, centre, held }) => {
    const settings = { ...term.settings, ...chosen };
    const { spec } = buildBlock({ ...term, settings }, recipe.formulas[term.formula].predictor);
    if (held) heldStatic.push(...range(spec.size, first));
    if ('period' in settings) seasonal.push(...range(spec.size, first));
    first += spec.size;
    return centre === 0
      ? spec
      : { ...spec, inputs: spec.inputs.map((each) => ({ ...each, centre })) };
  });
  return {
    model: {
      ...model,
      block: stack(specs),
      formula: recipe,
      update,
      heldStatic,
      clock: model.clock && { ...model.clock, states: seasonal },
      choices: [...new Set(choices)],
    },
    data,
  };
}
