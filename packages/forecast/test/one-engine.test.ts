import { kdglm } from '@undula/kdglm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoModel } from '../src/index.js';
import { getBank } from '../src/bank/get-bank.js';
import { AmountFilter } from '../src/filter/amount-filter.js';
import { readProblem, readSetting } from '../src/inputs/problem.js';
import { inspect } from '../src/inspect/inspect.js';
import { prepare } from '../src/model/prepared.js';
import { predictAhead } from '../src/results/ahead.js';
import { listCandidates } from '../src/results/candidates.js';
import { amounts, counts, wave } from './series.js';

const STEPS = 4;
const SETTINGS = [
  { step: 'month' },
  { step: 'quarter' },
  { step: 'year' },
  { step: 'day' },
  { periods: [5, 17.5] },
  { step: 'hour', start: '2024-03-29T20:00', timeZone: 'Europe/Berlin' },
];

const cases = fc.record({
  options: fc.constantFrom(...SETTINGS),
  kind: fc.constantFrom('amounts', 'signed', 'small', 'zeros'),
  length: fc.integer({ min: 26, max: 60 }),
  gaps: fc.array(fc.integer({ min: 1, max: 24 }), { maxLength: 3 }),
  withCovariate: fc.boolean(),
  pick: fc.nat(),
  seed: fc.nat(),
});

function problemOf({ options, kind, length, gaps, withCovariate, seed }) {
  const y = {
    amounts: () => amounts(length, (t) => 50 + t + 9 * wave(t, 12), 3, seed),
    signed: () => amounts(length, (t) => wave(t, 4), 1, seed),
    small: () => counts(length, () => 1.5, seed),
    zeros: () => amounts(length, () => 5, 4, seed).map((value) => Math.max(value, 0)),
  }[kind]();
  for (const gap of gaps) y[gap] = null;
  const covariates = withCovariate
    ? { x: amounts(length + STEPS, () => 3, 2, seed + 1) }
    : undefined;
  return readProblem(y, covariates, readSetting(options, length));
}

test('any candidate of any bank forecasts as its formula does in kdglm', () => {
  fc.assert(
    fc.property(cases, (given) => {
      const problem = problemOf(given);
      const { findings, evidence } = inspect(problem);
      const bank = getBank(evidence.kind);
      const id = given.pick % (bank.combinations() * bank.plan.powers.length);
      const candidate = { ...bank.candidate(id), ...(given.kind === 'signed' && { power: 1 }) };
      fc.pre(candidate.structure.seasons.every(({ period }) => period < 100));
      const fitted = {
        problem,
        findings,
        blend: { candidates: [candidate], weights: [1] },
        priors: {},
      };
      const [{ formula, options }] = listCandidates(fitted);
      const [{ f, Q, unit }] = predictAhead(fitted, STEPS).forecasts;
      const x = problem.covariates[0]?.values;
      const seen = options.data.x1;
      const x1 = x
        ?.slice(-STEPS)
        .map((value) => seen[0] + ((value - x[0]) * (seen[1] - seen[0])) / (x[1] - x[0]));
      const general = kdglm(formula, options).forecast(STEPS, x ? { newData: { x1 } } : {});
      for (let step = 0; step < STEPS; step++) {
        const variance = general.lambdaCov.at(step).get(0, 0);
        expect(
          Math.abs(general.lambdaMean.get(step, 0) - f[step]) / Math.sqrt(variance),
        ).toBeLessThan(1e-6);
        expect((unit * Q[step]) / variance).toBeCloseTo(1, 5);
      }
    }),
    { seed: 15, numRuns: 120 },
  );
});

test('the pass that scores three powers at once sees the errors of the pass that runs one', () => {
  const problem = readProblem(
    amounts(11, (t) => 20 + t, 2),
    null,
    readSetting({ step: 'month' }, 11),
  );
  const { findings, evidence } = inspect(problem);
  const { filter, values } = prepare(problem, findings);
  expect(filter).toBeInstanceOf(AmountFilter);
  const { structure } = getBank(evidence.kind).candidate(45);
  // The series is shorter than the horizon, so only one-step errors count.
  const expected = [1, 2 / 3, 1 / 3].map((power) => {
    const { scores, precisions } = filter.run({ structure, power });
    const over = (of) =>
      values.reduce((sum, _, t) => sum + (t > 0 ? Math.exp(-(10 - t) / 120) * of(t) : 0), 0);
    const count = over(() => 1);
    const V = over((t) => scores[t] ** 2 / precisions[t]) / count;
    return (
      over((t) => (power - 1) * Math.log(values[t]) + Math.log(precisions[t]) / 2) -
      (count * Math.log(V)) / 2
    );
  });
  filter.score(structure).forEach((score, i) => expect(score).toBeCloseTo(expected[i], 6));
});

test('a fit does not depend on which series shared their gains with it', () => {
  const y = amounts(70, (t) => 30 + 5 * wave(t, 6), 1);
  const first = autoModel(y, { periods: 6 }).forecast(3).data;
  for (const length of [20, 300])
    autoModel(
      amounts(length, () => 9, 1),
      { periods: 6 },
    ).forecast(3);
  expect(autoModel(y, { periods: 6 }).forecast(3).data).toEqual(first);
});

test('the candidates are the heaviest first, and their weights sum to 1', () => {
  const weights = autoModel(
    amounts(40, () => 9, 1),
    { step: 'month' },
  ).candidates.map(({ weight }) => weight);
  expect(weights).toEqual(weights.toSorted((a, b) => b - a));
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 12);
});
