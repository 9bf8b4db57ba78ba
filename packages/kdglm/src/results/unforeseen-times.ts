import { range } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../model/assemble.js';
import type { NamedOutcome } from '../model/model.js';
import { followsInput } from './components/covariates.js';

/** A row of covariates is new if this share of its length lies outside the span of the earlier ones. */
const NEW = 1e-6;

const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The columns of one outcome's design, as functions of time: a constant, and each covariate and pulse at as many lags as it has effects to learn. */
function listColumns({ model: { block }, data }: Problem, outcome: NamedOutcome) {
  const read = new Set(
    block.entries
      .filter(
        ({ target, column }) =>
          target === 'F' && outcome.predictors.includes(block.predictors[column]),
      )
      .map(({ row }) => row),
  );
  const inputs = block.entries.filter(followsInput).filter(({ row }) => read.has(row));
  return [...new Set(inputs.map(({ value }) => value.input))].flatMap((input) => {
    const { kind, group, lags, centre = 0 } = block.inputs[input];
    const values = data.inputs[input].map((x) => x - centre || 0);
    const unit = values.reduce((largest, x) => Math.max(largest, Math.abs(x)), 0) || 1;
    const effects = kind === 'pulse' ? 1 : block.groups[group].labels.length;
    return range(effects).map((lag) => (t: number) => (values[t + lags - lag] ?? 0) / unit);
  });
}

/**
 * The times whose prediction from `lag` steps before rests on the prior of an effect, because no
 * observation until then had such covariates, as when a dummy is first 1. They follow from the design
 * alone, so models of the same terms leave out the same times, and none can hide its own errors.
 */
export function findUnforeseenTimes(problem: Problem, lag: number): Set<number> {
  const { model, data } = problem;
  const times = new Set<number>();
  if (lag < 1 || data.inputs.length === 0) return times;
  for (const [i, outcome] of model.outcomes.entries()) {
    const columns = [() => 1, ...listColumns(problem, outcome)];
    const basis: { time: number; direction: Float64Array }[] = [];
    const isOpen = (t: number) =>
      basis.length < columns.length || basis[basis.length - 1].time > t - lag;
    for (let t = 0; t < data.length && columns.length > 1 && isOpen(t); t++) {
      if (!data.outcomes[i].used[t]) continue;
      const row = Float64Array.from(columns, (at) => at(t));
      const least = NEW * Math.sqrt(dot(row, row));
      // Gram-Schmidt, in the order in which the directions were first seen.
      for (const { time, direction } of basis) {
        const share = dot(row, direction);
        if (time > t - lag && Math.abs(share) > least) times.add(t);
        for (let j = 0; j < row.length; j++) row[j] -= share * direction[j];
      }
      const rest = Math.sqrt(dot(row, row));
      if (rest <= least) continue;
      times.add(t);
      basis.push({ time: t, direction: row.map((x) => x / rest) });
    }
  }
  return times;
}
