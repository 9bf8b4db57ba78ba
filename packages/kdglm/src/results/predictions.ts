import { forecastDistribution, predictionRow } from '@undula/forecast-core/internal';
import type { ForecastDistribution, PredictionRow } from '@undula/linalg-core';
import { allocate, range } from '@undula/linalg-core/internal/arrays';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import type { Family, Occasion } from '../families/family.js';
import { getFamily } from '../families/registry.js';
import type { PredictionLog } from '../filter/prediction-log.js';
import type { Problem } from '../model/assemble.js';
import { seriesNames } from '../model/model.js';

/** One series at one time, and where it stands in its outcome. */
export interface SeriesPlace extends Pick<PredictionRow, 'time' | 'series' | 'observation'> {
  readonly outcome: number;
  readonly column: number;
}

/** The distributions that the filter's logged predictions stand for. */
export class Predictions {
  /** The log has a row for each of `times`, unless `logRows` says which. */
  constructor(
    readonly problem: Problem,
    readonly times: readonly number[],
    private readonly log: PredictionLog,
    private readonly logRows: readonly number[] = range(times.length),
  ) {}

  /** The joint log density of each time's observations, which is 0 where there are none. */
  logLike(): Float64Array {
    const { log, logRows } = this;
    const values = new Float64Array(logRows.length);
    for (let i = 0; i < values.length; i++) values[i] = log.logLike[logRows[i]];
    return values;
  }

  /** Maps each series' predictive distribution at each time, time after time. */
  map<T>(visit: (distribution: Distribution, place: SeriesPlace) => T): T[] {
    const { model, data } = this.problem;
    const names = seriesNames(model);
    const results: T[] = [];
    this.eachOutcome((outcome, family, f, Q, occasion) => {
      const { y, used } = data.outcomes[outcome];
      const { time } = occasion;
      const distributions = family.predict(f, Q, occasion);
      for (let column = 0; column < distributions.length; column++) {
        const value = y[(time - data.start) * distributions.length + column];
        const observation = used[time - data.start] && !Number.isNaN(value) ? value : null;
        const series = names[results.length % names.length];
        results.push(visit(distributions[column], { time, series, observation, outcome, column }));
      }
    });
    return results;
  }

  rows(predCred: number): PredictionRow[] {
    return this.map((distribution, place) => predictionRow(distribution, place, predCred));
  }

  distributions(): Required<ForecastDistribution>[] {
    const { outcomes } = this.problem.model;
    return this.map((distribution, { outcome }) =>
      forecastDistribution(distribution, outcomes[outcome].rules.integer === true),
    );
  }

  conjParam(): Record<string, Record<string, number>[]> {
    const rows = this.problem.model.outcomes.map(
      ({ name }) => [name, [] as Record<string, number>[]] as const,
    );
    this.eachOutcome((outcome, family, f, Q, { memory }) =>
      rows[outcome][1].push(family.conjugate(f, Q, memory)),
    );
    return Object.fromEntries(rows);
  }

  private eachOutcome(
    visit: (
      outcome: number,
      family: Family,
      f: Float64Array,
      Q: Float64Array,
      occasion: Occasion,
    ) => unknown,
  ): void {
    const { times, log, logRows } = this;
    const { model, data } = this.problem;
    const readers = model.outcomes.map((outcome) => {
      const k = outcome.predictors.length;
      const [f, Q] = allocate(k, k * k);
      return { family: getFamily(outcome).create(outcome, model.update), f, Q };
    });

    for (let i = 0; i < times.length; i++) {
      let offset = logRows[i] * log.width;
      for (let outcome = 0; outcome < readers.length; outcome++) {
        const { family, f, Q } = readers[outcome];
        const { size } = data.outcomes[outcome];
        for (let a = 0; a < f.length; a++) f[a] = log.predictors[offset++];
        for (let a = 0; a < Q.length; a++) Q[a] = log.predictors[offset++];
        visit(outcome, family, f, Q, {
          time: times[i],
          size: size.length > 0 ? size[times[i] - data.start] : 0,
          memory: log.memories[logRows[i] * readers.length + outcome],
        });
      }
    }
  }
}
