import { collect } from '@undula/linalg-core/internal/arrays';
import { dot } from '@undula/linalg-core/internal/kernels';

/** What is left of a column of typical size 1 is rounding noise below this size. */
const NEGLIGIBLE = 1e-6;

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** y += weight × x. */
export function addTo(y: Float64Array, weight: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += weight * x[i];
}

/** Qᵀy, and what Q leaves of y. The columns of Q are orthonormal, or 0. */
export function project(y: Float64Array, directions: readonly Float64Array[]) {
  const residuals = y.slice();
  const coordinates = collect(directions, (direction) => {
    const along = dot(direction, 0, residuals, 0, y.length);
    addTo(residuals, -along, direction);
    return along;
  });
  return { coordinates, residuals };
}

/** Gram and Schmidt's step: what a column adds to some directions, unless they already span it. */
function addDirection(column: Float64Array, directions: readonly Float64Array[]) {
  const { coordinates, residuals } = project(column, directions);
  const norm = Math.sqrt(dot(residuals, 0, residuals, 0, column.length));
  if (!(norm > NEGLIGIBLE * Math.sqrt(column.length))) return undefined;
  for (let i = 0; i < column.length; i++) residuals[i] /= norm;
  // A second pass removes what rounding left in a column that was nearly spanned.
  const isNearlySpanned = norm < 0.1 * Math.hypot(...coordinates);
  return {
    coordinates,
    norm,
    direction: isNearlySpanned ? project(residuals, directions).residuals : residuals,
  };
}

/** A basis of what the columns add to `known`. A column that adds nothing becomes 0. */
export function orthonormal(
  columns: readonly Float64Array[],
  known: readonly Float64Array[] = [],
): Float64Array[] {
  const basis = [...known];
  for (const column of columns)
    basis.push(addDirection(column, basis)?.direction ?? new Float64Array(column.length));
  return basis.slice(known.length);
}

/** Least squares on columns of typical size 1: X = QR. Many series can share one. */
export class Regression {
  /** The columns of X that were taken in. */
  readonly columns: Float64Array[] = [];
  /** The columns of Q. */
  readonly directions: Float64Array[] = [];
  /** The columns of R⁻¹, down to the diagonal. */
  private readonly inverse: number[][] = [];
  /** For each of the first columns, its place among those that were taken in, or −1. */
  private readonly places: number[];

  constructor(
    readonly length: number,
    columns: readonly Float64Array[] = [],
  ) {
    this.places = collect(columns, (column) => (this.add(column) ? this.rank - 1 : -1));
  }

  get rank(): number {
    return this.directions.length;
  }

  /** The residuals' degrees of freedom. */
  get degrees(): number {
    return this.length - this.rank;
  }

  /** Takes a column in, unless the earlier ones already span it. */
  add(column: Float64Array): boolean {
    const added = addDirection(column, this.directions);
    if (!added) return false;
    const { coordinates, norm, direction } = added;
    this.inverse.push([...this.coefficients(coordinates).map((value) => -value / norm), 1 / norm]);
    this.directions.push(direction);
    this.columns.push(column);
    return true;
  }

  /** Forgets the columns from this one on. */
  truncate(rank: number): void {
    this.columns.length = this.directions.length = this.inverse.length = rank;
  }

  /** The residuals, and a coefficient for each of the first columns: 0 for one that those before it span. */
  fit(y: Float64Array): { coefficients: number[]; residuals: Float64Array } {
    const { coordinates, residuals } = project(y, this.directions);
    const taken = this.coefficients(coordinates);
    return {
      coefficients: collect(this.places, (place) => (place < 0 ? 0 : taken[place])),
      residuals,
    };
  }

  project(y: Float64Array): { coordinates: number[]; residuals: Float64Array } {
    return project(y, this.directions);
  }

  /** The residual sum of squares. */
  squares(y: Float64Array): number {
    const { residuals } = this.project(y);
    return inner(residuals, residuals);
  }

  /** R⁻¹Qᵀy, from Qᵀy. */
  coefficients(coordinates: readonly number[]): number[] {
    return coordinates.map((_, j) => {
      let total = 0;
      for (let k = j; k < coordinates.length; k++) total += this.inverse[k][j] * coordinates[k];
      return total;
    });
  }

  /** An entry of (XᵀX)⁻¹. */
  covariance(i: number, j = i): number {
    let total = 0;
    for (let k = Math.max(i, j); k < this.rank; k++)
      total += this.inverse[k][i] * this.inverse[k][j];
    return total;
  }
}

export const regress = (y: Float64Array, columns: readonly Float64Array[]) =>
  new Regression(y.length, columns).fit(y);

export type Matrix = readonly (readonly number[])[];
