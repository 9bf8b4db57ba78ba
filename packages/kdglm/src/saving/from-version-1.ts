// What format 1 held, where it differs from today's.
import type { FilterState } from '../filter/state.js';
import { ParsedFormula } from '../formula/parsed-formula.js';
import type { Problem } from '../model/assemble.js';
import type { Data } from '../model/data.js';
import { type Model, seriesNames } from '../model/model.js';
import type { FormulaRecipe } from '../model/recipe.js';
import type { SavedFilter, SavedFit } from './formats.js';
import type { Version2 } from './from-version-2.js';

interface Problem1 {
  readonly model: Omit<Model, 'formula'> & {
    readonly formula: (FormulaRecipe & { readonly sides: FormulaRecipe['formulas'] }) | null;
  };
  readonly data: Data;
}

export interface Fit1 extends Problem1 {
  readonly warnings: readonly string[];
}

export interface Filter1 extends Problem1 {
  readonly assumptions: readonly string[];
  readonly state: FilterState & {
    readonly regimes: readonly {
      readonly switchedAt: number | null;
      readonly runs: readonly number[];
      readonly restraining: boolean;
      readonly restrainedAt: number | null;
    }[];
  };
}

/** The normal had a name for each of its forms. */
const RENAMED = new Map([
  ['normalUnknown', 'normal'],
  ['normalBivariate', 'normal'],
]);

function migrateProblem({ model, data }: Problem1): Problem {
  const outcomes = model.outcomes.map((outcome) => ({
    ...outcome,
    family: { ...outcome.family, name: RENAMED.get(outcome.family.name) ?? outcome.family.name },
    constants: { offset: null, size: null },
  }));
  let formula: FormulaRecipe | null = null;
  if (model.formula) {
    const { sides, ...rest } = model.formula;
    formula = { ...rest, formulas: sides, terms: [], discounts: 'r' };
  }
  // A shift with offset(…) terms in it does not show the offset, and never held for later times.
  const hasTerms = (i: number) =>
    (formula?.formulas ?? []).some(
      ({ text, hasResponse }, j) =>
        hasResponse &&
        (outcomes.length === 1 || i === j) &&
        new ParsedFormula(text, []).terms.offsets.length > 0,
    );
  return {
    model: { ...model, outcomes, formula, heldStatic: [], choices: [], format1: true },
    data: {
      ...data,
      outcomes: data.outcomes.map((outcome, i) => ({
        ...outcome,
        lastOffset: hasTerms(i)
          ? new Float64Array()
          : outcome.shift.slice(-outcomes[i].columns.length),
      })),
    },
  };
}

/** Format 1 kept every warning. All but an update's assumptions are found again from the data. */
export function migrateFit(saved: Fit1): Version2<SavedFit> {
  const assumptions = saved.warnings.filter((warning) =>
    /^No (offset|total) was given/.test(warning),
  );
  return { ...migrateProblem(saved), assumptions };
}

export function migrateFilter(saved: Filter1): Version2<SavedFilter> {
  const problem = migrateProblem(saved);
  const { regimes, ...state } = saved.state;
  // One record served every family. A binomial's run counted empty and full counts together, so it starts again.
  const memories = regimes.map(({ switchedAt, runs, restraining, restrainedAt }, i) => {
    const sound = problem.model.outcomes[i].sizes !== 'trials';
    return {
      switchedAt,
      runs,
      restrainedAt,
      run: sound ? (runs.at(0) ?? 0) : 0,
      restraining: sound && restraining,
    };
  });
  return {
    ...problem,
    assumptions: saved.assumptions,
    state: { ...state, root: null, memories },
    extremes: seriesNames(problem.model).map(() => [NaN, NaN]),
  };
}
