import { collect } from '@undula/linalg-core/internal/arrays';
import { mean } from '@undula/linalg-core/internal/statistics';
import type { Wave } from '../model/curve.js';
import type { Grid } from './grid.js';

/** A cell that needs a wave higher than this, in ranges of the data, is scored with this height. */
const TALLEST = 1;

/** What one more wave would gain at each cell of a grid, by least squares on the residuals. */
export class Scan {
  readonly gains: Float64Array;
  /** For each channel and cell, the best coefficients of cos φ and sin φ. */
  private readonly coefficients: Float64Array[] = [];
  private readonly pooled: Float64Array;

  constructor(readonly grid: Grid) {
    this.gains = new Float64Array(grid.cells);
    this.pooled = new Float64Array(grid.bins.counts.length);
  }

  /** Scans each channel's residual, in place of the last. With `beta`, the wave must have that β, and A > 0. */
  run(residuals: readonly Float64Array[], weights: Float64Array, beta?: number): this {
    const { grid, pooled } = this;
    this.gains.fill(0);
    for (const [c, residual] of residuals.entries()) {
      const products = (this.coefficients[c] ??= new Float64Array(2 * grid.cells));
      grid.bins.pool(residual, mean(residual), pooled);
      grid.correlate(pooled, products);
      this.solve(products, weights[c], beta);
    }
    return this;
  }

  /** The best wave of a cell, for each channel. */
  wavesAt(cell: number): Wave[] {
    const { alpha, omega } = this.grid.at(cell);
    return collect(this.coefficients, (pairs) => {
      const [c, s] = [pairs[2 * cell], pairs[2 * cell + 1]];
      return { A: Math.hypot(c, s), alpha, beta: Math.atan2(-s, c), omega };
    });
  }

  /** The cells that no neighbour beats, best first. α wraps around. */
  localMaxima(): number[] {
    const { gains } = this;
    const width = this.grid.alphas.length;
    const maxima: number[] = [];
    for (let row = 0; row < gains.length; row += width) {
      for (let a = 0; a < width; a++) {
        const left = a > 0 ? a - 1 : width - 1;
        const right = a + 1 < width ? a + 1 : 0;
        const gain = gains[row + a];
        let beaten = false;
        for (
          let near = Math.max(0, row - width);
          !beaten && near <= row + width && near < gains.length;
          near += width
        ) {
          beaten =
            gains[near + left] > gain || gains[near + a] > gain || gains[near + right] > gain;
        }
        if (!beaten) maxima.push(row + a);
      }
    }
    return maxima.sort((a, b) => gains[b] - gains[a]);
  }

  /** Turns each cell's inner products into coefficients, in place, and adds up its gain. */
  private solve(pairs: Float64Array, weight: number, beta?: number): void {
    const { moments, cells } = this.grid;
    const [cos, sin] = [Math.cos(beta ?? 0), -Math.sin(beta ?? 0)];
    for (let cell = 0; cell < cells; cell++) {
      const cc = moments[3 * cell],
        cs = moments[3 * cell + 1],
        ss = moments[3 * cell + 2];
      const x = pairs[2 * cell],
        y = pairs[2 * cell + 1];
      let c, s;
      if (beta === undefined) {
        // A little ridge settles cells whose two rows are collinear on these times.
        const ridge = 1e-10 * (cc + ss) + 1e-100;
        const inverse = 1 / ((cc + ridge) * (ss + ridge) - cs * cs);
        c = ((ss + ridge) * x - cs * y) * inverse;
        s = ((cc + ridge) * y - cs * x) * inverse;
      } else {
        const A = Math.max(
          1e-9,
          (cos * x + sin * y) / (cos * cos * cc + 2 * cos * sin * cs + sin * sin * ss + 1e-100),
        );
        c = A * cos;
        s = A * sin;
      }
      const squared = c * c + s * s;
      const share = squared > TALLEST * TALLEST ? TALLEST / Math.sqrt(squared) : 1;
      this.gains[cell] += weight * share * (2 - share) * (c * x + s * y);
      pairs[2 * cell] = share * c;
      pairs[2 * cell + 1] = share * s;
    }
  }
}
