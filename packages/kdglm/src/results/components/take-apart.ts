import { clockTime } from '@undula/calendar/internal';
import { separateSeasons } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../../model/assemble.js';
import { type Posterior, predictorParts } from './predictor-parts.js';
import { predictorTerms } from './predictor-terms.js';
import { evidenceOf, type Subject } from './subjects.js';

/** The local clock at each time, in steps from the first row. */
export const listClocks = ({ model, data }: Problem): number[] =>
  range(data.length).map((t) => clockTime(model.clock?.changes ?? [], model.dropped + t));

/** A subject's evidence, its terms, and its trend and parts on the scale of its link. */
export function takeApart(problem: Problem, subject: Subject, posterior: Posterior) {
  const clocks = listClocks(problem).map((clock, _, all) => clock - all[all.length - 1]);
  const evidence = evidenceOf(problem, subject);
  const terms = predictorTerms(problem, subject.predictor);
  const separate = separateSeasons(
    terms.seasons,
    problem.model.block.size,
    clocks.filter((_, t) => evidence.used[t]),
  );
  const latent = predictorParts(problem, subject.predictor, terms, separate, clocks, posterior);
  return { ...evidence, terms, separate, latent };
}
