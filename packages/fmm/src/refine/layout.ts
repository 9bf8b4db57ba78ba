import { collect, scratch } from '@undula/linalg-core/internal/arrays';
import { Envelope } from '@undula/linalg-core/internal/kernels';
import { mean } from '@undula/linalg-core/internal/statistics';
import { meanAngle } from '../model/angles.js';
import type { Curve } from '../model/curve.js';

/** For each wave, the number of the group whose β it shares, and of the one whose ω it shares. */
export interface Sharing {
  readonly beta: readonly number[];
  readonly omega: readonly number[];
}

export function unshared(waves: number): Sharing {
  const own = Array.from({ length: waves }, (_, j) => j);
  return { beta: own, omega: own };
}

export function isRestricted({ beta, omega }: Sharing): boolean {
  return new Set(beta).size < beta.length || new Set(omega).size < omega.length;
}

/** The waves in the same group as wave j, itself included. */
export function groupOf(groups: readonly number[], j: number): number[] {
  return groups.flatMap((group, k) => (group === groups[j] ? [k] : []));
}

/**
 * Where each parameter stands in the vector that the optimizer moves: channel by channel M, the
 * As, the βs and the terms' coefficients; then the αs and the log ωs. A shared parameter stands there once.
 */
export class Layout {
  readonly waves: number;
  readonly size: number;
  readonly sharesBeta: readonly boolean[];
  readonly sharesOmega: readonly boolean[];
  private readonly perChannel: number;

  constructor(
    readonly channels: number,
    readonly sharing: Sharing,
    readonly terms = 0,
  ) {
    const { beta, omega } = sharing;
    this.waves = beta.length;
    this.perChannel = 1 + this.waves + new Set(beta).size + terms;
    this.size = channels * this.perChannel + this.waves + new Set(omega).size;
    this.sharesBeta = collect(beta, (group) => beta.indexOf(group) !== beta.lastIndexOf(group));
    this.sharesOmega = collect(omega, (group) => omega.indexOf(group) !== omega.lastIndexOf(group));
  }

  M(channel: number): number {
    return channel * this.perChannel;
  }

  A(channel: number, j: number): number {
    return channel * this.perChannel + 1 + j;
  }

  beta(channel: number, j: number): number {
    return channel * this.perChannel + 1 + this.waves + this.sharing.beta[j];
  }

  coefficient(channel: number, k: number): number {
    return (channel + 1) * this.perChannel - this.terms + k;
  }

  alpha(j: number): number {
    return this.channels * this.perChannel + j;
  }

  logOmega(j: number): number {
    return this.channels * this.perChannel + this.waves + this.sharing.omega[j];
  }

  /** The shape of JᵀJ: a channel's own parameters meet only each other, the αs and the ωs. */
  envelope(): Envelope {
    const starts = new Int32Array(this.size);
    for (let c = 1; c < this.channels; c++) starts.fill(this.M(c), this.M(c), this.M(c + 1));
    return new Envelope(starts);
  }

  /** A shared β starts at its waves' circular mean, and a shared ω at their geometric mean. */
  pack(curves: readonly Curve[]): Float64Array {
    const [x] = scratch(this.size);
    for (const [c, { M, waves, coefficients }] of curves.entries()) {
      x[this.M(c)] = M;
      if (coefficients) x.set(coefficients, this.coefficient(c, 0));
      for (const [j, { A, alpha, beta, omega }] of waves.entries()) {
        const group = (groups: readonly number[]) => groupOf(groups, j).map((k) => waves[k]);
        x[this.A(c, j)] = A;
        x[this.alpha(j)] = alpha;
        x[this.beta(c, j)] = this.sharesBeta[j]
          ? meanAngle(group(this.sharing.beta).map((wave) => wave.beta))
          : beta;
        x[this.logOmega(j)] = this.sharesOmega[j]
          ? mean(group(this.sharing.omega).map((wave) => Math.log(wave.omega)))
          : Math.log(omega);
      }
    }
    return x;
  }

  unpack(x: Float64Array): Curve[] {
    return Array.from({ length: this.channels }, (_, c) => ({
      M: x[this.M(c)],
      waves: collect(this.sharing.beta, (_, j) => ({
        A: x[this.A(c, j)],
        alpha: x[this.alpha(j)],
        beta: x[this.beta(c, j)],
        omega: Math.exp(x[this.logOmega(j)]),
      })),
      coefficients:
        this.terms > 0
          ? [...x.subarray(this.coefficient(c, 0), this.coefficient(c, this.terms))]
          : undefined,
    }));
  }
}
