import { phaseInCycle, type SeasonWeights } from '@undula/forecast-core/internal';
import type { Problem } from '../../model/assemble.js';
import {
  type Coefficient,
  coefficientsOf,
  followsInput,
  type InputEntry,
  pulseEffect,
} from './covariates.js';
import { type StateGroup, stateGroups } from './state-groups.js';

/** One predictor's states, sorted by what a reader would call them. */
export interface PredictorTerms {
  /** The states' weights in the trend, apart from the seasons' means. */
  readonly trend: Float64Array;
  /** Their weights in the trend's next change, if it has a slope. */
  readonly slope: Float64Array | null;
  /** Shortest first, as weights on the states of the time at which the clock stands at 0. */
  readonly seasons: readonly SeasonWeights[];
  /** The weights that give from one time's states what these give so many steps later. */
  readonly turn: (weights: Float64Array, steps: number) => Float64Array;
  readonly coefficients: readonly Coefficient[];
  readonly effects: readonly NonNullable<Coefficient['effect']>[];
  /** Autoregressions, and seasons that a covariate weighs. */
  readonly others: readonly { readonly name: string; readonly states: readonly number[] }[];
}

/** weights × G^steps on these seasons' states. G is a rotation of each harmonic, or else a shift. */
function turned(groups: readonly StateGroup[], weights: Float64Array, steps: number): Float64Array {
  const out = weights.slice();
  for (const { role, states, period } of groups) {
    const phase = phaseInCycle(steps, period);
    for (const [k, i] of states.entries()) {
      if (role === 'freeSeason') out[states[(k + phase) % period]] = weights[i];
      else if (k % 2 === 0) {
        const angle = (2 * Math.PI * (k / 2 + 1) * phase) / period;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        out[i] = weights[i] * cos - weights[i + 1] * sin;
        out[i + 1] = weights[i] * sin + weights[i + 1] * cos;
      }
    }
  }
  return out;
}

function otherName({ given, input, period }: StateGroup, next?: StateGroup): string {
  if (given) return given;
  if (period > 0) return `season ${period} times ${input}`;

  return next?.role === 'pulses' ? `response to ${next.input}` : 'autoregression';
}

export function predictorTerms(problem: Problem, predictor: number): PredictorTerms {
  const { entries, size } = problem.model.block;
  const groups = stateGroups(problem.model);
  const groupOf = groups.flatMap((group) => group.states.map(() => group));
  const own = entries.filter(
    ({ target, column, value }) =>
      target === 'F' && column === predictor && value !== 0 && typeof value !== 'string',
  );
  const fixed = new Float64Array(size);
  for (const { row, value } of own) if (typeof value === 'number') fixed[row] = value;
  const within = (test: (group: StateGroup) => boolean) =>
    fixed.map((weight, i) => (test(groupOf[i]) ? weight : 0));
  const isLevel = ({ role }: StateGroup) => role === 'polynomial' || role === 'regression';

  const coefficients = coefficientsOf(
    problem,
    own
      .filter(followsInput)
      .map((entry): [InputEntry, StateGroup] => [entry, groupOf[entry.row]])
      .filter(([, group]) => isLevel(group)),
  );
  const trend = within(isLevel);
  for (const { state, reference } of coefficients) trend[state] = reference;
  const slope = new Float64Array(size);
  for (const { target, row, column, value } of entries)
    if (target === 'G' && row !== column && isLevel(groupOf[row]))
      slope[column] += trend[row] * Number(value);

  const seasonal = groups.filter(({ period, states }) => period > 0 && fixed[states[0]] !== 0);
  const turn = (weights: Float64Array, steps: number) => turned(seasonal, weights, steps);
  const seasons = [...new Set(seasonal.map(({ period }) => period))]
    .sort((a, b) => a - b)
    .map((period) => {
      const weights = within((group) => group.period === period);
      return { period, at: (clock: number) => turn(weights, clock) };
    });

  const pulses = entries
    .filter(followsInput)
    .filter(({ target, row }) => target === 'G' && fixed[row] !== 0)
    .map((entry) => pulseEffect(problem, entry, groupOf[entry.column], fixed[entry.row]));
  const effects = [...coefficients.map(({ effect }) => effect), ...pulses];
  const others = groups.flatMap((group, g) =>
    isLevel(group) ||
    group.role === 'noise' ||
    seasonal.includes(group) ||
    !own.some(({ row }) => groupOf[row] === group)
      ? []
      : [
          {
            name: otherName(group, group.role === 'process' ? groups.at(g + 2) : undefined),
            states: group.states,
          },
        ],
  );
  return {
    trend,
    slope: slope.some((weight) => weight !== 0) ? slope : null,
    seasons,
    turn,
    coefficients,
    effects: effects.filter((effect) => effect !== undefined),
    others,
  };
}
