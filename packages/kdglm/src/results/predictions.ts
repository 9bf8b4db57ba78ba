import type { Distribution } from '@undula/linalg-core/internal';
import type { Regime } from '../families/regime.js';
import type { Channel } from '../filter/channel.js';
import { Machine } from '../filter/machine.js';
import { emptyMoments, type Moments, setMoments } from '../filter/track.js';
import type { Data } from '../model/data.js';
import { type Model, seriesNames } from '../model/model.js';

/** The prediction of one series at one time. A moment that does not exist is `Infinity`. */
export interface PredictionRow {
  /** The time, counted from 0. */
  readonly time: number;
  /** The outcome's name, or its column's where it has several. */
  readonly series: string;
  /** The value, or null where it is missing, skipped or yet to come. */
  readonly observation: number | null;
  /** The predictive mean. For a Student t it is the centre. */
  readonly prediction: number;
  /** The predictive variance. */
  readonly variance: number;
  /** The lower end of the interval. */
  readonly lower: number;
  /** The upper end of the interval. */
  readonly upper: number;
}

/** What some moments of the states, one for each of `times`, say about the predictors and the outcomes. */
export class Predictions {
  private readonly machine: Machine;

  constructor(
    private readonly model: Model,
    private readonly data: Data,
    readonly times: readonly number[],
    readonly moments: Moments,
    regimes: readonly Regime[] = [],
  ) {
    this.machine = new Machine(model).attach(regimes);
  }

  /** The moments of all the linear predictors, before any offset. */
  predictors(): Moments {
    const { machine, moments, times } = this;
    const { n, k } = machine.system;
    const all = this.model.block.predictors.map((_, j) => j);
    const result = emptyMoments(times.length, k);
    const [f, Q, cross] = [k, k * k, k * n].map((length) => new Float64Array(length));
    for (const [i, t] of times.entries()) {
      machine.system.load(t, this.data);
      machine.predictors.mean(all, moments.mean, i * n, f);
      machine.predictors.covariance(all, moments.cov, i * n * n, cross, Q);
      setMoments(result, i, f, Q);
    }
    return result;
  }

  /** The joint log density of each time's observations, which is 0 where there are none. */
  logLike(): Float64Array {
    const { machine, moments, times } = this;
    const values = new Float64Array(times.length);
    for (let i = 0; i < times.length; i++) {
      if (machine.load(times[i], this.data))
        values[i] = machine.logDensity(moments.mean, moments.cov, i);
    }
    return values;
  }

  /** Maps each series' predictive distribution at each time, time after time. */
  map<T>(
    visit: (
      distribution: Distribution,
      observation: number | null,
      time: number,
      series: string,
    ) => T,
  ): T[] {
    const names = seriesNames(this.model);
    const results: T[] = [];
    this.eachChannel(({ family, f, Q, at, used }) => {
      const distributions = family.predict(f, Q, at);
      for (let j = 0; j < distributions.length; j++) {
        const observation = used && !Number.isNaN(at.y[j]) ? at.y[j] : null;
        results.push(
          visit(distributions[j], observation, at.time, names[results.length % names.length]),
        );
      }
    });
    return results;
  }

  rows(predCred: number): PredictionRow[] {
    return this.map((distribution, observation, time, series) =>
      predictionRow(distribution, observation, time, series, predCred),
    );
  }

  conjParam(): Record<string, Record<string, number>[]> {
    const rows = new Map(
      this.model.outcomes.map(({ name }) => [name, [] as Record<string, number>[]]),
    );
    this.eachChannel(({ outcome, family, f, Q }) =>
      rows.get(outcome.name)?.push(family.conjugate(f, Q)),
    );
    return Object.fromEntries(rows);
  }

  private eachChannel(visit: (channel: Channel) => unknown): void {
    const { machine, moments, times } = this;
    for (let i = 0; i < times.length; i++) {
      machine.load(times[i], this.data);
      for (const channel of machine.channels) {
        channel.locate(moments.mean, moments.cov, i);
        visit(channel);
      }
    }
  }
}

export function predictionRow(
  distribution: Distribution,
  observation: number | null,
  time: number,
  series: string,
  predCred: number,
): PredictionRow {
  const { mean: prediction, variance } = distribution;
  const tail = (1 - predCred) / 2;
  return {
    time,
    series,
    observation,
    prediction,
    variance,
    lower: distribution.quantile(tail),
    upper: distribution.quantile(1 - tail),
  };
}
