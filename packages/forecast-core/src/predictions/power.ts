/** Below this power, (xᵖ − 1)/p would cancel. */
const SMALL = 0.01;

/** Box and Cox's z = ((y + shift)^power − 1)/power. Power 0 is the logarithm, and power 1 only shifts. */
export class Power {
  constructor(
    readonly power: number,
    readonly shift: number,
  ) {}

  forward(y: number): number {
    const { power } = this;
    const x = y + this.shift;
    if (power === 1) return x;
    if (power === 0) return Math.log(x);
    return (power < SMALL ? Math.expm1(power * Math.log(x)) : Math.max(x, 0) ** power - 1) / power;
  }

  /** The inverse. Every z below the transformation's range gives −shift. */
  back(z: number): number {
    const { power, shift } = this;
    if (power === 1) return z - shift;
    if (power >= SMALL) return Math.max(power * z + 1, 0) ** (1 / power) - shift;
    return Math.exp(power === 0 ? z : Math.log1p(Math.max(-1, power * z)) / power) - shift;
  }

  /** log dz/dy. */
  logSlope(y: number): number {
    return this.power === 1 ? 0 : (this.power - 1) * Math.log(y + this.shift);
  }
}
