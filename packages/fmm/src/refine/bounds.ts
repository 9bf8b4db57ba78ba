import type { Layout } from './layout.js';

/** Keeps a wave whose β is shared from turning upside down. In ranges of the data. */
const SMALLEST_AMPLITUDE = 1e-9;

/** The box that the parameters stay in: A > 0, and ω from `omegaMin` to `omegaMax`. */
export class Bounds {
  private readonly low: number;
  private readonly high: number;

  constructor(
    private readonly layout: Layout,
    omegaMin: number,
    omegaMax: number,
  ) {
    this.low = Math.log(omegaMin);
    this.high = Math.log(omegaMax);
  }

  /** Moves x into the box, by a symmetry of the model where there is one. */
  project(x: Float64Array): void {
    const { layout, low, high } = this;
    for (let j = 0; j < layout.waves; j++) {
      const at = layout.logOmega(j);
      // (α, β, ω) and (α + π, β + π, 1/ω) are one wave.
      const mirrored = x[at] > -high && this.canMirror(j);
      if (mirrored) x[layout.alpha(j)] += Math.PI;
      x[at] = Math.min(high, Math.max(low, mirrored ? -x[at] : x[at]));
      for (let c = 0; c < layout.channels; c++) {
        const A = layout.A(c, j);
        const flipped = x[A] < 0 && !layout.sharesBeta[j];
        if (flipped !== mirrored) x[layout.beta(c, j)] += Math.PI;
        x[A] = Math.max(SMALLEST_AMPLITUDE, flipped ? -x[A] : x[A]);
      }
    }
  }

  /** Takes each parameter that presses against a bound out of the next step. */
  hold(x: Float64Array, normal: Float64Array, downhill: Float64Array): void {
    const { layout, low, high } = this;
    const freeze = (i: number) => {
      for (let k = 0; k < layout.size; k++)
        normal[i * layout.size + k] = normal[k * layout.size + i] = 0;
      downhill[i] = 0;
    };
    for (let j = 0; j < layout.waves; j++) {
      const at = layout.logOmega(j);
      if (downhill[at] < 0 ? x[at] <= low : x[at] >= high) freeze(at);
      for (let c = 0; c < layout.channels && layout.sharesBeta[j]; c++) {
        const A = layout.A(c, j);
        if (x[A] <= SMALLEST_AMPLITUDE && downhill[A] < 0) freeze(A);
      }
    }
  }

  private canMirror(j: number): boolean {
    return this.high > -0.01 && !this.layout.sharesBeta[j] && !this.layout.sharesOmega[j];
  }
}
