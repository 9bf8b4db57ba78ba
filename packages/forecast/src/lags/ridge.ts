import { allocate } from '@undula/linalg-core/internal/arrays';
import { ldl, ldlSolve, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import { LAG_PENALTY } from '../tuning.js';

/** Cases join the Gram matrix in batches of this many, which is several times as fast as one by one. */
const BATCH = 64;

/** A ridge regression whose cases fade with age. Its first input is a constant, which is not penalized. */
export class FadingRidge {
  readonly coefficients: Float64Array;
  /** XᵀWX and XᵀWy. */
  private readonly gram: Float64Array;
  private readonly moments: Float64Array;
  private readonly work: Float64Array;
  /** The cases that wait, times the roots of their weights, one after another. */
  private readonly waiting: Float64Array;
  private readonly columns: Float64Array;
  private count = 0;

  constructor(
    private readonly width: number,
    private readonly halfLife: number,
  ) {
    [this.coefficients, this.moments, this.gram, this.work] = allocate(
      width,
      width,
      width ** 2,
      width ** 2,
    );
    [this.waiting, this.columns] = allocate(BATCH * width, BATCH * width);
  }

  add(x: Float64Array, y: number, weight: number, age: number): void {
    if (age > 6 * this.halfLife) return;
    const { waiting, moments, width } = this;
    const root = Math.sqrt(weight * 2 ** (-age / this.halfLife));
    for (let i = 0, cell = this.count * width; i < width; i++)
      moments[i] += (waiting[cell++] = root * x[i]) * root * y;
    if (++this.count === BATCH) this.absorb();
  }

  /** Finds the coefficients as of a time of this age. */
  solve(age: number): void {
    const { work, coefficients, width } = this;
    const penalty = LAG_PENALTY * 2 ** (-age / this.halfLife);
    this.absorb();
    work.set(this.gram);
    for (let i = 1; i < width; i++) work[i * (width + 1)] += penalty;
    ldl(work, width);
    coefficients.set(this.moments);
    ldlSolve(work, width, coefficients);
  }

  private absorb(): void {
    const { waiting, columns, gram, work, width, count } = this;
    if (count === 0) return;
    for (let k = 0; k < count; k++)
      for (let i = 0; i < width; i++) columns[i * count + k] = waiting[k * width + i];
    multiplySymmetric(work, columns, columns, width, count);
    for (let i = 0; i < gram.length; i++) gram[i] += work[i];
    this.count = 0;
  }
}
