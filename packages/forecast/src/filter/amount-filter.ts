import { Power } from '@undula/forecast-core/internal';
import { allocate } from '@undula/linalg-core/internal/arrays';
import { lazy } from '@undula/linalg-core/internal/results';
import type { CandidateModel, Structure } from '../bank/candidate.js';
import { BORROWED_DEGREES, varianceDiscount } from '../tuning.js';
import { AmountScores, type ScoreSettings } from './amount-scores.js';
import type { Layout } from './layout.js';
import type { Run } from './run.js';
import { type ScaledSeries, scaledSeries } from './scaled-series.js';
import { type GainTable, gainTableFor } from './shared-gains.js';

/** The weight of the first guess of V, in observations. */
const FIRST_DEGREES = 0.01;

/** What a new series borrows, on the log scale: the mean of its level, and V. */
export interface Borrowed {
  readonly level: number;
  readonly noise: number;
}
/** An error whose variance is this many times V belongs to the diffuse start, and says nothing of V. */
const UNINFORMATIVE = 1e5;

/** Runs normal candidates over one series, with gains that are shared. */
export class AmountFilter {
  private readonly table: GainTable;
  private readonly scores: () => AmountScores;
  private readonly scaled = new Map<number, ScaledSeries>();

  constructor(
    private readonly y: Float64Array,
    private readonly layout: Layout,
    private readonly settings: ScoreSettings & { readonly borrowed: Borrowed | null },
  ) {
    this.table = gainTableFor(layout);
    this.scores = lazy(() => new AmountScores(y, layout.priors, settings));
  }

  /** One score for each power. */
  score(structure: Structure): number[] {
    return this.scores().of(this.table.of(structure, this.y.length));
  }

  run({ structure, power }: CandidateModel): Run {
    const { length } = this.y;
    const gains = this.table.of(structure, length);
    const { system, rows, vectors, precisions } = gains;
    const { n } = system;
    const { z, slope } = this.under(power);
    const discount = varianceDiscount(this.settings.coarse);
    const [mean, scores] = allocate(n, length);
    const guess = this.guessNoise(power);
    let [degrees, squares] = [guess.degrees, guess.degrees * guess.unit];
    const start = system.start(0, this.layout.priors, slope);
    start[0] = this.settings.borrowed?.level ?? z[0] - system.predictor(start, rows, 0);
    mean.set(start);
    for (let t = 0; t < length; t++) {
      const error = z[t] - system.predictor(mean, rows, t);
      const score = (scores[t] = error * precisions[t]);
      for (let i = 0; i < n; i++) mean[i] += vectors[t * n + i] * score;
      if (precisions[t] > 1 / UNINFORMATIVE) {
        degrees = discount * degrees + 1;
        squares = discount * squares + error * score;
      }
      system.advance(mean);
    }
    const covariance = () => gains.covarianceAt(length);
    const unit = squares / degrees;
    return {
      system,
      rows,
      start,
      vectors,
      scores,
      precisions,
      mean,
      covariance,
      unit,
      degrees,
    };
  }

  /** The first guess of V, and its weight in observations. */
  guessNoise(power: number): Pick<Run, 'unit' | 'degrees'> {
    const { borrowed } = this.settings;
    return borrowed
      ? { unit: borrowed.noise, degrees: BORROWED_DEGREES }
      : { unit: this.under(power).floor, degrees: FIRST_DEGREES };
  }

  under(power: number): ScaledSeries {
    const scaled =
      this.scaled.get(power) ?? scaledSeries(this.y, new Power(power, this.settings.shift));
    this.scaled.set(power, scaled);
    return scaled;
  }
}

/** The estimate of V at each time of a run, before that time's value was seen. */
export function listUnits(
  { scores, precisions }: Run,
  guess: Pick<Run, 'unit' | 'degrees'>,
  discount: number,
): Float64Array {
  let [degrees, squares] = [guess.degrees, guess.degrees * guess.unit];
  return scores.map((score, t) => {
    const before = squares / degrees;
    if (precisions[t] > 1 / UNINFORMATIVE) {
      degrees = discount * degrees + 1;
      squares = discount * squares + (score * score) / precisions[t];
    }
    return before;
  });
}
