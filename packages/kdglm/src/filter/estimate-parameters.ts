import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { goldenSection } from '@undula/linalg-core/internal/optimizers';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import type { Problem } from '../model/assemble.js';
import { parametersOf, withParameter } from '../model/hyperparameters.js';
import { oneStepLogLike } from './log-likelihood.js';

/** An estimate is found to within this share of itself. */
const PRECISION = 0.02;
const FEWEST_OBSERVATIONS = 3;

/** Gives each family's parameter that has no value the one that predicts best, one step ahead. */
export function estimateParameters(problem: Problem): Problem {
  const unknown = parametersOf(problem.model).filter(({ value }) => value === null);
  if (unknown.length === 0) return problem;
  const { data } = problem;
  const choices = [...problem.model.choices];
  let model = unknown.reduce(
    (sofar, parameter) => withParameter(sofar, parameter, 1),
    problem.model,
  );
  for (const parameter of unknown) {
    const subject = `The ${parameter.name} of ${describe(model.outcomes[parameter.outcome].name)}`;
    const { used } = data.outcomes[parameter.outcome];
    const times = range(data.length).filter((t) => used[t] === 1);
    if (times.length < FEWEST_OBSERVATIONS)
      throw new UndulaError(
        'TOO_FEW_OBSERVATIONS',
        `${subject} cannot be estimated from ${counted(times.length, 'observation')}. `,
        { remedy: { option: parameter.name } },
      );
    const from = times[Math.floor(times.length / 10)];
    const loss = (logValue: number) =>
      lossOf({ model: withParameter(model, parameter, Math.exp(logValue)), data }, from);
    const [low, high] = parameter.search.map(Math.log);
    const estimate = Number(Math.exp(goldenSection(loss, low, high, PRECISION)).toPrecision(3));
    model = withParameter(model, parameter, estimate);
    choices.push(
      `${subject} is estimated at ${formatNumber(estimate, 3)}, from ${counted(times.length, 'observation')}.`,
    );
  }
  return { model: { ...model, choices }, data };
}

function lossOf(problem: Problem, from: number): number {
  try {
    return -oneStepLogLike(problem, from);
  } catch (error) {
    if (error instanceof UndulaError && error.code === 'NUMERICAL_FAILURE') return Infinity;
    throw error;
  }
}
