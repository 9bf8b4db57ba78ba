import { ExposedLink, type Link } from '../transformations/link.js';
import { Warp } from '../transformations/warp.js';
import { type Regressor, buildRegressors } from './regressors.js';
import type { ModelSpec } from './spec.js';

/** How one series is measured at one time. */
export interface Occasion {
  readonly link: Link;
  /** The exposure over the usual one. */
  readonly ratio: number;
  /** The latent value's noise has this times the variance V. */
  readonly noise: number;
  readonly regressors: Float64Array;
}

/** The multiple of V at `ratio` times the usual exposure. With no exposure the count says nothing, so any serves. */
export const noiseAt = (ratio: number, counting: number): number =>
  ratio > 0 ? 1 - counting + counting / ratio : 1;

/** What lies between a series' level and its counts: the regressors, the noise and the link. */
export class Measurement {
  private readonly warp: Warp;
  private readonly regressors: readonly Regressor[];

  constructor(private readonly spec: ModelSpec) {
    this.warp = new Warp(spec.warp);
    this.regressors = buildRegressors(spec);
  }

  at(time: number): Occasion {
    const regressors = Float64Array.from(this.regressors, ({ at }) => at(time));
    const { exposure } = this.spec;
    const ratio = exposure ? exposure.values[time] / exposure.usual : 1;
    const noise = noiseAt(ratio, exposure?.counting ?? 0);
    return { link: this.linkAt(time), ratio, noise, regressors };
  }

  linkAt(time: number): Link {
    const { warp } = this;
    const { exposure } = this.spec;
    if (!exposure) return warp;
    // A rounded rate has its edges at j − ½, and a Poisson has P(y < j) ≈ Φ(2√(j − ¼) − 2√mean).
    const pivot = 0.5 - exposure.counting / 4;
    const ratio = exposure.values[time] / exposure.usual;
    return new ExposedLink(warp.transformation, warp.yMax, ratio, pivot);
  }

  /** The noise at each time so far. */
  noises(): Float64Array {
    const { y, exposure } = this.spec;
    return y.map((_, t) =>
      exposure ? noiseAt(exposure.values[t] / exposure.usual, exposure.counting) : 1,
    );
  }

  /** The ends and the middle of each count's latent interval, with NaN where the count is missing. */
  intervals(): Record<'lower' | 'middle' | 'upper', Float64Array> {
    const each = (value: (link: Link, count: number) => number) =>
      this.spec.y.map((count, t) => (Number.isNaN(count) ? NaN : value(this.linkAt(t), count)));
    return {
      lower: each((link, count) => link.edge(count)),
      middle: each((link, count) => link.middle(count)),
      upper: each((link, count) => link.edge(count + 1)),
    };
  }
}
