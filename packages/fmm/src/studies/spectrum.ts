import { logGamma } from '@undula/linalg-core/internal/special';
import { mean } from '@undula/linalg-core/internal/statistics';
import { TWO_PI } from '../model/angles.js';
import { inner, type Regression } from '../model/least-squares.js';

/** The share of a regression's residuals that a cosine explains when it joins, at any frequency. */
export class Spectrum {
  /** The times, less their mean. */
  readonly times: Float64Array;
  readonly residuals: Float64Array;
  private readonly total: number;

  constructor(
    times: Float64Array,
    y: Float64Array,
    private readonly base: Regression,
  ) {
    const centre = mean(times);
    this.times = times.map((time) => time - centre);
    this.residuals = base.project(y).residuals;
    this.total = inner(this.residuals, this.residuals);
  }

  /** cos 2πft and sin 2πft. */
  columns(frequency: number): Float64Array[] {
    return [Math.cos, Math.sin].map((f) => this.times.map((t) => f(TWO_PI * frequency * t)));
  }

  powerAt(frequency: number): number {
    const [cos, sin] = this.columns(frequency);
    return this.power(cos, sin);
  }

  /** The power at evenly spaced frequencies. Each one's columns are the last one's, turned. */
  scan(first: number, step: number, count: number): Float64Array {
    const [[cos, sin], [turnCos, turnSin]] = [this.columns(first), this.columns(step)];
    return new Float64Array(count).map(() => {
      const power = this.power(cos, sin);
      for (let i = 0; i < cos.length; i++) {
        const turned = cos[i] * turnCos[i] - sin[i] * turnSin[i];
        sin[i] = sin[i] * turnCos[i] + cos[i] * turnSin[i];
        cos[i] = turned;
      }
      return power;
    });
  }

  /**
   * The chance that normal noise reaches this power somewhere in a band of this width: at the
   * band's start, or by crossing it on the way, at the rate of Rice's formula (Baluev's approximation).
   */
  falseAlarm(power: number, width: number): number {
    const { times, base } = this;
    const { degrees } = base;
    const single = (1 - power) ** ((degrees - 2) / 2);
    const length = Math.sqrt((2 * TWO_PI * inner(times, times)) / times.length);
    const gammas = Math.exp(logGamma(degrees / 2) - logGamma((degrees - 1) / 2));
    const crossings =
      width * length * gammas * Math.sqrt(power) * (1 - power) ** ((degrees - 3) / 2);
    return -Math.expm1(Math.log1p(-single) - crossings);
  }

  private power(cos: Float64Array, sin: Float64Array): number {
    const { residuals, base } = this;
    let [cc, cs, cy, sy] = [0, 0, 0, 0];
    for (let i = 0; i < cos.length; i++) {
      cc += cos[i] * cos[i];
      cs += cos[i] * sin[i];
      cy += cos[i] * residuals[i];
      sy += sin[i] * residuals[i];
    }
    let ss = cos.length - cc;
    for (const direction of base.directions) {
      const [c, s] = [inner(direction, cos), inner(direction, sin)];
      [cc, cs, ss] = [cc - c * c, cs - c * s, ss - s * s];
    }
    // The larger column goes first. At some frequencies the other, or both, add nothing.
    if (ss > cc) [cc, ss, cy, sy] = [ss, cc, sy, cy];
    const negligible = 1e-9 * cos.length;
    if (cc < negligible) return 0;
    const rest = ss - (cs * cs) / cc;
    const second = rest < negligible ? 0 : (sy - (cs * cy) / cc) ** 2 / rest;
    return Math.min(1, ((cy * cy) / cc + second) / this.total);
  }
}
