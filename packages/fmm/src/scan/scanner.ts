import { collect } from '@undula/linalg-core/internal/arrays';
import { TWO_PI } from '../model/angles.js';
import type { Wave } from '../model/curve.js';
import { Grid } from './grid.js';
import { Scan } from './scan.js';
import { type ScanSettings, sharedGrid } from './shared-grid.js';
import { spaced } from './spaced.js';

/** A finer grid has this many values of α, and of ω, across two cells of the one before. */
const ZOOM_POINTS = 9;

/** Finds promising places for one more wave, in signals with one number of channels. */
export class Scanner {
  private readonly scan: Scan;

  constructor(
    times: Float64Array,
    private readonly settings: ScanSettings,
  ) {
    this.scan = new Scan(sharedGrid(times, settings));
  }

  /** Up to `count` starts, best first, each one wave a channel. β and ω may be `fixed`. */
  starts(
    residuals: readonly Float64Array[],
    weights: Float64Array,
    count: number,
    fixed: Partial<Wave> = {},
  ): Wave[][] {
    const { bins, alphas } = this.scan.grid;
    const scan = fixed.omega
      ? new Scan(Grid.around(bins, 4 * alphas.length, Float64Array.of(fixed.omega)))
      : this.scan;
    const scanOn = (grid: Grid) => new Scan(grid).run(residuals, weights, fixed.beta);
    const best = scan.run(residuals, weights, fixed.beta).localMaxima().slice(0, count);
    return collect(best, (cell) => this.zoom(scan.wavesAt(cell), scan.grid, scanOn));
  }

  /** Repeats the scan on ever finer grids around a start, `numReps` − 1 times. */
  private zoom(
    start: Wave[],
    { bins, alphas, omegas }: Grid,
    scanOn: (grid: Grid) => Scan,
  ): Wave[] {
    const { numReps, omegaMin, omegaMax } = this.settings;
    let alphaStep = TWO_PI / alphas.length;
    let omegaStep =
      Math.log(omegas[omegas.length - 1] / omegas[0]) / Math.max(1, omegas.length - 1);
    let waves = start;
    for (let rep = 1; rep < numReps; rep++) {
      const { alpha, omega } = waves[0];
      const finerOmegas = spaced(-omegaStep, omegaStep, ZOOM_POINTS).map((step) =>
        Math.min(omegaMax, Math.max(omegaMin, omega * Math.exp(step))),
      );
      const scan = scanOn(
        new Grid(bins, spaced(alpha - alphaStep, alpha + alphaStep, ZOOM_POINTS), finerOmegas),
      );
      waves = scan.wavesAt(scan.localMaxima()[0]);
      alphaStep *= 2 / (ZOOM_POINTS - 1);
      omegaStep *= 2 / (ZOOM_POINTS - 1);
    }
    return waves;
  }
}
