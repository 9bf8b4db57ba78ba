import { evenTimes, TWO_PI } from '../model/angles.js';
import type { Wave } from '../model/curve.js';
import type { Signal } from '../model/signal.js';
import { clamp, type Limits, type Range } from '../refine/limits.js';
import { Bins } from '../scan/bins.js';
import { Grid } from '../scan/grid.js';
import { Scan } from '../scan/scan.js';
import type { ScanSettings } from '../scan/shared-grid.js';

/** The scan tries a bounded β at about this spacing. */
const BETA_STEP = 0.5;

/** Values from end to end, at most `step` apart. */
function across([low, high]: Range, step: number): Float64Array {
  const steps = Math.ceil((high - low) / step);
  return new Float64Array(steps + 1).map((_, i) => low + ((high - low) * i) / (steps || 1));
}

/** Finds promising places for one more wave, within its limits. */
export class BoundedStarts {
  private readonly grid: Grid;
  private readonly betas: readonly (number | undefined)[];

  constructor(
    { times, origin }: Signal,
    { omegaMin, omegaMax, omegaGrid, lengthAlphaGrid, lengthOmegaGrid }: ScanSettings,
    { alpha, beta, omega = [omegaMin, omegaMax] }: Limits,
  ) {
    const bins = new Bins(times);
    const narrowest = Math.log(clamp(0.5 / bins.counts.length, omega));
    const omegas =
      omegaGrid?.map((value) => clamp(value, omega)) ??
      across([narrowest, Math.log(omega[1])], 5 / lengthOmegaGrid).map(Math.exp);
    // With β held, a wave cannot lean toward a peak that lies between two α.
    const count = (beta ? 4 : 1) * lengthAlphaGrid;
    const alphas = alpha
      ? across(alpha, TWO_PI / (4 * lengthAlphaGrid)).map((angle) => angle - origin)
      : evenTimes(count);
    this.grid = new Grid(bins, alphas, omegas);
    this.betas = beta ? [...across(beta, BETA_STEP)] : [undefined];
  }

  /** Up to `count` starts at different α, best first, each one wave a channel. */
  starts(residuals: readonly Float64Array[], weights: Float64Array, count: number): Wave[][] {
    const { grid } = this;
    const scans = this.betas.map((beta) => new Scan(grid).run(residuals, weights, beta));
    const peaks = scans
      .flatMap((scan) => scan.localMaxima().map((cell) => ({ scan, cell, gain: scan.gains[cell] })))
      .sort((a, b) => b.gain - a.gain);
    const chosen: Wave[][] = [];
    for (const { scan, cell } of peaks) {
      const { alpha, omega } = grid.at(cell);
      const isNear = ([wave]: Wave[]) =>
        Math.abs(Math.sin((wave.alpha - alpha) / 2)) < Math.min(omega, wave.omega) / 2;
      if (!chosen.some(isNear) && chosen.push(scan.wavesAt(cell)) === count) break;
    }
    return chosen;
  }
}
