import { collect } from '@undula/linalg-core/internal/arrays';
import type { Layout } from './layout.js';
import { beside, type Box, clamp, omegaRange, type Range } from './limits.js';

/** Keeps a wave whose β is shared or bounded from turning upside down. In ranges of the data. */
const SMALLEST_AMPLITUDE = 1e-9;

/** The box that the parameters stay in: A > 0, ω in its range, and α and β on any arcs of theirs. */
export class Bounds {
  /** For each wave, whether its β may take any value, whatever the other waves do. */
  readonly freeBeta: readonly boolean[];
  private readonly logOmegas: readonly Range[];
  private readonly canMirror: readonly boolean[];
  /** Each bounded angle's place in the layout, and its arc. */
  private readonly arcs: (readonly [number, Range])[] = [];

  /** The search counts α from `origin`. */
  constructor(
    private readonly layout: Layout,
    box: Box,
    origin: number,
  ) {
    const { limits } = box;
    this.freeBeta = collect(layout.sharesBeta, (shares, j) => !shares && !limits?.[j].beta);
    this.logOmegas = collect(this.freeBeta, (_, j) => {
      const [low, high] = omegaRange(box, j);
      return [Math.log(low), Math.log(high)];
    });
    this.canMirror = collect(
      this.freeBeta,
      (free, j) =>
        free && this.logOmegas[j][1] > -0.01 && !layout.sharesOmega[j] && !limits?.[j].alpha,
    );
    for (let j = 0; limits && j < layout.waves; j++) {
      const { alpha, beta } = limits[j];
      if (alpha) this.arcs.push([layout.alpha(j), [alpha[0] - origin, alpha[1] - origin]]);
      for (let c = 0; beta && c < layout.channels; c++) this.arcs.push([layout.beta(c, j), beta]);
    }
  }

  /** Moves x into the box, by a symmetry of the model where there is one. */
  project(x: Float64Array): void {
    const { layout, logOmegas } = this;
    for (let j = 0; j < layout.waves; j++) {
      const at = layout.logOmega(j);
      // (α, β, ω) and (α + π, β + π, 1/ω) are one wave.
      const mirrored = x[at] > -logOmegas[j][1] && this.canMirror[j];
      if (mirrored) x[layout.alpha(j)] += Math.PI;
      x[at] = Math.min(logOmegas[j][1], Math.max(logOmegas[j][0], mirrored ? -x[at] : x[at]));
      for (let c = 0; c < layout.channels; c++) {
        const A = layout.A(c, j);
        const flipped = x[A] < 0 && this.freeBeta[j];
        if (flipped !== mirrored) x[layout.beta(c, j)] += Math.PI;
        x[A] = Math.max(SMALLEST_AMPLITUDE, flipped ? -x[A] : x[A]);
      }
    }
    for (const [at, arc] of this.arcs) x[at] = clamp(beside(x[at], arc), arc);
  }

  /** Takes each parameter that presses against a bound out of the next step. */
  hold(x: Float64Array, normal: Float64Array, downhill: Float64Array): void {
    const { layout } = this;
    const holdWithin = (i: number, low: number, high: number) => {
      if (downhill[i] < 0 ? x[i] > low : x[i] < high) return;
      for (let k = 0; k < layout.size; k++)
        normal[i * layout.size + k] = normal[k * layout.size + i] = 0;
      downhill[i] = 0;
    };
    for (let j = 0; j < layout.waves; j++) {
      holdWithin(layout.logOmega(j), this.logOmegas[j][0], this.logOmegas[j][1]);
      for (let c = 0; c < layout.channels && !this.freeBeta[j]; c++)
        holdWithin(layout.A(c, j), SMALLEST_AMPLITUDE, Infinity);
    }
    for (const [at, [low, high]] of this.arcs) holdWithin(at, low, high);
  }
}
