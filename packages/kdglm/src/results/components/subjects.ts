import { IDENTITY, type Reading } from '../../families/reading.js';
import { getFamily } from '../../families/registry.js';
import type { Problem } from '../../model/assemble.js';
import { observedColumn } from '../../model/data.js';
import { type Model, seriesNames } from '../../model/model.js';

/** A linear predictor, as one outcome reads it. */
export interface Subject extends Reading {
  readonly predictor: number;
  /** The outcome's index, and the predictor's among the outcome's own. A latent factor has none. */
  readonly place?: readonly [outcome: number, a: number];
}

/** All that can be taken apart: what each outcome reads, and then the predictors that none does. */
export function listSubjects(model: Model): Subject[] {
  const { predictors } = model.block;
  const names = seriesNames(model);
  const read = model.outcomes.flatMap((outcome, i) =>
    getFamily(outcome)
      .readings(outcome, names.splice(0, outcome.columns.length))
      .map((reading, a): Subject => ({
        ...reading,
        predictor: predictors.indexOf(outcome.predictors[a]),
        place: [i, a],
      })),
  );
  const unread = predictors
    .map((name, predictor) => ({ name: `predictor ${name}`, link: IDENTITY, predictor }))
    .filter(({ predictor }) => read.every((subject) => subject.predictor !== predictor));
  return [...read, ...unread];
}

/** What the data show of a subject: its values, the times that inform it, and what any offset adds to its predictor. */
export function evidenceOf({ model, data }: Problem, { place, observed }: Subject) {
  const observation = new Float64Array(data.length).fill(NaN);
  const offset = new Float64Array(data.length);
  if (!place) return { observation, offset, used: offset.map(() => 1) };
  const [outcome, own, a] = [model.outcomes[place[0]], data.outcomes[place[0]], place[1]];
  const columns = outcome.columns.map((_, j) => observedColumn(own, j));
  const family = getFamily(outcome).create(outcome, model.update);
  const f = new Float64Array(outcome.predictors.length);
  for (let t = 0; t < data.length; t++) {
    const y = columns.map((column) => column[t]);
    const value = observed?.(y, own.size[t]);
    if (own.used[t] && Number.isFinite(value)) observation[t] = value as number;
    if (own.shift.length === 0) continue;
    family.addShift?.(f.fill(0), own.shift, t * y.length);
    offset[t] = family.addShift ? f[a] : a < y.length ? own.shift[t * y.length + a] : 0;
  }
  return { observation, offset, used: own.used };
}
