import { collect } from '@undula/linalg-core/internal/arrays';
import { mean } from '@undula/linalg-core/internal/statistics';
import { channelValues, type Curve, type Wave, waveMeans } from '../model/curve.js';
import type { Signal } from '../model/signal.js';
import { addTerms } from '../model/terms.js';
import { groupOf, isRestricted, unshared } from '../refine/layout.js';
import type { Box } from '../refine/limits.js';
import { type Candidate, FIRM, LINEAR_ONLY, LOOSE, Refiner } from '../refine/refiner.js';
import { Scanner } from '../scan/scanner.js';
import type { ScanSettings } from '../scan/shared-grid.js';
import { BoundedStarts } from './bounded-starts.js';

/** Where the search looks, and any weights that the user gave the channels. */
export interface SearchSettings extends ScanSettings, Box {
  readonly weights?: readonly number[];
}

/** How many of a scan's local maxima are refined. */
const STARTS = 3;

/** The moves of the search for waves: add one, or drop one and find it again. */
export class Search {
  private readonly freeRefiners: Refiner[] = [];
  private readonly boundedStarts = new Map<string, BoundedStarts>();

  constructor(
    readonly signal: Signal,
    readonly settings: SearchSettings,
    private readonly scanner = new Scanner(signal.times, settings),
  ) {}

  /** The refiner of so many waves without restrictions. */
  free(waves: number): Refiner {
    return (this.freeRefiners[waves] ??= new Refiner(this.signal, unshared(waves), this.settings));
  }

  /** The same search without the waves' own limits. */
  unbounded(): Search {
    return new Search(this.signal, { ...this.settings, limits: undefined }, this.scanner);
  }

  /** Adds waves one at a time, refining all of them together after each. */
  grow(waves: number, afterEach: () => void): Candidate {
    let best: Candidate = {
      curves: collect(this.signal.channels, () => ({ M: 0, waves: [] })),
      cost: Infinity,
    };
    for (let j = 0; j < waves; j++) {
      best = this.insert(this.free(j + 1), best.curves, j);
      afterEach();
    }
    return best;
  }

  /** Drops wave j and adds it again. Returns the better of the result and the incumbent. */
  replace(refiner: Refiner, incumbent: Candidate, j: number): Candidate {
    const { sharing } = refiner.layout;
    const { beta, omega } = incumbent.curves[0].waves[j];
    const fixed = {
      // Each channel has its own β, and the scan takes only one.
      beta: groupOf(sharing.beta, j).length > 1 && incumbent.curves.length === 1 ? beta : undefined,
      omega: groupOf(sharing.omega, j).length > 1 ? omega : undefined,
    };
    const rest = collect(incumbent.curves, (curve) => ({
      ...curve,
      waves: curve.waves.toSpliced(j, 1),
    }));
    // Once the others have made up for the dropped wave, the scan sees more than the hole that it left.
    const mended = isRestricted(sharing)
      ? rest
      : this.without(j, sharing.beta.length).refine(rest, LINEAR_ONLY).curves;
    const found = this.insert(refiner, mended, j, fixed, incumbent.cost);
    return found.cost < incumbent.cost ? refiner.refine(found.curves, FIRM) : incumbent;
  }

  /** Each channel's data less its curve, with 0 where data are missing. */
  residuals(curves: readonly Curve[]): Float64Array[] {
    return collect(channelValues(curves, this.signal.circle), (residual, c) => {
      const { values, missing } = this.signal.channels[c];
      addTerms(residual, this.signal.terms, curves[c].coefficients);
      for (let i = 0; i < values.length; i++) residual[i] = values[i] - residual[i];
      for (const i of missing) residual[i] = 0;
      return residual;
    });
  }

  /** The refiner of all of so many waves but the jth. */
  private without(j: number, waves: number): Refiner {
    const { signal, settings } = this;
    if (!settings.limits) return this.free(waves - 1);
    return new Refiner(signal, unshared(waves - 1), {
      ...settings,
      limits: settings.limits.toSpliced(j, 1),
    });
  }

  /** What scans for wave j. */
  private makeScanner(j: number): Pick<Scanner, 'starts'> {
    const limits = this.settings.limits?.[j];
    if (!limits) return this.scanner;
    const key = JSON.stringify(limits);
    const starts =
      this.boundedStarts.get(key) ?? new BoundedStarts(this.signal, this.settings, limits);
    this.boundedStarts.set(key, starts);
    return starts;
  }

  /** The best model with one more wave, which stands at position j. */
  private insert(
    refiner: Refiner,
    curves: readonly Curve[],
    j: number,
    fixed?: Partial<Wave>,
    toBeat = Infinity,
  ): Candidate {
    let lowest = toBeat;
    const residuals = this.residuals(curves);
    const levels = collect(residuals, mean);
    const starts = this.makeScanner(j).starts(residuals, this.signal.weights, STARTS, fixed);
    const trials = collect(starts, (start) => {
      const means = waveMeans(start, this.signal.circle);
      const extended = collect(curves, ({ M, waves, coefficients }, c) => {
        const offset = levels[c] - means[c];
        return { M: M + offset, waves: waves.toSpliced(j, 0, start[c]), coefficients };
      });
      // A restricted trial starts far from its optimum, so its first steps say little about its end.
      const trial = refiner.refine(
        extended,
        LOOSE,
        isRestricted(refiner.layout.sharing) ? Infinity : lowest,
      );
      lowest = Math.min(lowest, trial.cost);
      return trial;
    });
    return cheapest(trials);
  }
}

export function cheapest(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, candidate) => (candidate.cost < best.cost ? candidate : best));
}
