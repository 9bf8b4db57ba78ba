import { type Call, deparse, parse } from '@undula/formula-parser/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../model/assemble.js';
import type { FormulaRecipe, Term } from '../model/recipe.js';
import { argumentsOf } from './block-terms.js';
import { withDefaults } from './defaults/with-defaults.js';

/** A model to try in place of one that gave absurd predictions. */
export interface Alternative {
  /** Its formulas, as the user would write them. */
  readonly formulas: readonly string[];
  readonly problem: Problem;
}

/** A prior variance that holds a season of sparse data near flat. */
const NARROW = 0.05;

type Change = (term: Term) => Readonly<Record<string, number | undefined>>;

const isSeason = ({ settings }: Term) => 'period' in settings;

/** Each adds to those before it. Undefined leaves an option unsaid. */
const CHANGES: readonly Change[] = [
  ({ kind }) => (kind === 'noise' ? {} : { D: undefined }),
  () => ({ a1: undefined, R1: undefined, a1Coef: undefined, R1Coef: undefined }),
  ({ kind }) =>
    kind === 'pol'
      ? { order: undefined, damping: undefined, H: undefined, h: undefined, monitoring: undefined }
      : {},
  (term) => (isSeason(term) ? { D: 1 } : {}),
  (term) => (isSeason(term) ? { R1: NARROW } : {}),
  ({ kind }) => (kind === 'pol' ? { D: 1, R1: 1 } : {}),
];

/** Ever calmer versions of a model from formulas: with the default discounts and priors, without a slope, with a fixed season… */
export function* calmerFormulas(problem: Problem): Generator<Alternative> {
  const recipe = problem.model.formula;
  if (!recipe || recipe.terms.length === 0) return;
  const tried = new Set(
    recipe.discounts === 'auto'
      ? [
          rewrite(
            recipe,
            recipe.terms.map(() => ({})),
          ).join(),
        ]
      : [],
  );
  for (let count = 1; count <= CHANGES.length; count++) {
    const changes = recipe.terms.map((term): ReturnType<Change> =>
      term.span
        ? CHANGES.slice(0, count).reduce((all, change) => ({ ...all, ...change(term) }), {})
        : {},
    );
    const formulas = rewrite(recipe, changes);
    if (tried.has(formulas.join())) continue;
    tried.add(formulas.join());
    const terms = recipe.terms.map((term, i) => {
      const settings = Object.entries({ ...term.settings, ...changes[i] });
      return {
        ...term,
        settings: Object.fromEntries(settings.filter(([, value]) => value !== undefined)),
      };
    });
    yield { formulas, problem: withDefaults(problem, { ...recipe, terms, discounts: 'auto' }) };
  }
}

/** The formulas' texts, with these changes to their terms' options. */
function rewrite(
  { formulas, terms }: FormulaRecipe,
  changes: readonly ReturnType<Change>[],
): string[] {
  const texts = formulas.map(({ text }) => text);
  const fromTheEnd = range(terms.length).sort(
    (i, j) => (terms[j].span?.[0] ?? 0) - (terms[i].span?.[0] ?? 0),
  );
  for (const i of fromTheEnd) {
    const { formula, span } = terms[i];
    if (!span) continue;
    const text = texts[formula];
    const call = rewriteCall(parse('The term', text.slice(...span)) as Call, changes[i]);
    texts[formula] = text.slice(0, span[0]) + call + text.slice(span[1]);
  }
  return texts;
}

function rewriteCall(call: Call, changes: ReturnType<Change>): string {
  const { term, args } = argumentsOf(call);
  const written = term.parameters.flatMap((name, position) => {
    const given = args.get(name);
    const value = name in changes ? changes[name]?.toString() : given && deparse(given);
    if (value === undefined) return [];
    return [position === 0 && name !== 'name' ? value : `${name} = ${value}`];
  });
  return `${call.name}(${written.join(', ')})`;
}
