import { collect } from '@undula/linalg-core/internal/arrays';
import { extent, observed, sum } from '@undula/linalg-core/internal/statistics';
import { anglesOnClock, type Clock } from '../inputs/clock.js';
import { Circle } from '../model/circle.js';
import { type Curve, curveValues } from '../model/curve.js';
import { harmonicRegression } from '../model/harmonic-regression.js';
import { Signal } from '../model/signal.js';
import { addTerms, termColumns, type Terms } from '../model/terms.js';
import { sumOfSquares } from '../model/variance-shares.js';
import type { Sharing } from '../refine/layout.js';
import type { Rounds } from './backfit.js';
import { Search, type SearchSettings } from './search.js';
import { type Solution, solve } from './solve.js';

/** A solution, and the period that it is for. */
export interface Estimate {
  readonly solution: Solution;
  readonly period: number;
}

/** The rounds of a search on this signal and period. */
export type RoundsOf = (sharing: Sharing, signal: Signal, period: number) => Rounds;

/** A search is run again if its terms end further than this from where they began, in ranges of the data. */
const SETTLED_TERMS = 0.1;
const MOST_PASSES = 4;

/** A fit this close, as a share of the total sum of squares, counts as exact. */
const EXACT = 1e-8;

/** The observations that are there, and how to fit them at any period. */
export class Task {
  readonly times: Float64Array;
  readonly series: readonly Float64Array[];
  readonly columns: readonly Float64Array[];
  private totals: number[] | undefined;
  private last: { period: number; search: Search } | undefined;

  constructor(
    private readonly clock: Clock,
    series: readonly Float64Array[],
    terms: Terms | undefined,
    readonly settings: SearchSettings,
    private readonly roundsOf: RoundsOf,
  ) {
    const seen = (_: number, i: number) => series.some((data) => !Number.isNaN(data[i]));
    this.times = clock.timePoints.filter(seen);
    this.series = collect(series, (data) => data.filter(seen));
    this.columns = collect(termColumns(terms, clock.timePoints), (column) => column.filter(seen));
  }

  anglesAt(period: number): Float64Array {
    return anglesOnClock({ ...this.clock, period }, this.times);
  }

  /** The data, less what these curves' terms explain. */
  signalAt(period: number, curves: readonly Pick<Curve, 'coefficients'>[] = []): Signal {
    const known = collect(curves, ({ coefficients = [] }) => coefficients);
    return new Signal(this.anglesAt(period), this.series, this.columns, known);
  }

  solveAt(period: number, sharing: Sharing): Estimate {
    const run = (search: Search) =>
      solve(search, sharing, this.roundsOf(sharing, search.signal, period));
    if (this.columns.length === 0) {
      if (this.last?.period !== period)
        this.last = { period, search: new Search(this.signalAt(period), this.settings) };
      return { solution: run(this.last.search), period };
    }
    // Stability is judged against the data less the terms, which a cosine's fit gives roughly.
    const angles = this.anglesAt(period);
    let start: readonly Pick<Curve, 'coefficients'>[] = this.series.map((data) =>
      harmonicRegression(data, angles, 1, this.columns),
    );
    for (let pass = 1; ; pass++) {
      const signal = this.signalAt(period, start);
      const solution = run(new Search(signal, this.settings));
      const settled = solution.curves.every((curve, c) => {
        const { coefficients } = signal.reduce(curve, c);
        const [low, high] = extent(
          addTerms(
            angles.map(() => 0),
            this.columns,
            coefficients,
          ),
        );
        return high - low < SETTLED_TERMS;
      });
      if (settled || pass === MOST_PASSES) return { solution, period };
      start = solution.curves;
    }
  }

  /** A channel's whole model at its times. */
  fitted(curve: Curve, period: number): Float64Array {
    const rhythm = curveValues(curve, Circle.of(this.anglesAt(period)));
    return addTerms(rhythm, this.columns, curve.coefficients);
  }

  squaresOf({ solution, period }: Estimate): number[] {
    return this.series.map((data, c) =>
      sumOfSquares(data, this.fitted(solution.curves[c], period)),
    );
  }

  /** −2 log likelihood, up to a constant, of each channel's sum of squares. */
  deviance(squares: readonly number[], exact = EXACT): number {
    const { series, times, columns } = this;
    const { weights } = this.settings;
    const totals = (this.totals ??= series.map(
      (data) => harmonicRegression(data, times, 0, columns).squares,
    ));
    const counts = series.map((data) => observed(data).length);
    const logShare = (part: number, total: number) => Math.log(Math.max(exact, part / total));
    if (!weights) return sum(counts.map((n, c) => n * logShare(squares[c], totals[c])));
    const weighted = (values: readonly number[]) => sum(values.map((v, c) => v * weights[c]));
    return sum(counts) * logShare(weighted(squares), weighted(totals));
  }
}
