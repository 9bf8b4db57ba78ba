import { range } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { inner, type Matrix, type Regression } from '../model/least-squares.js';
import { countPhases } from '../model/angles.js';

// Harmonics that are not fitted leak into those that are, and into the residuals. An FMM wave's
// harmonics fall off by one ratio, (1 − ω)/(1 + ω), so the first two give the size of the rest.
// Their phases are taken as random.

const LAST_HARMONIC = 8;
const HIGHEST_RATIO = 0.7;

/** A harmonic that is not fitted. */
export interface Unfitted {
  readonly harmonic: number;
  /** What it adds to the first five coefficients at size 1, as a cosine and as a sine. */
  readonly biases: Matrix;
}

export interface Leak extends Unfitted {
  /** What it adds to the residuals, likewise. */
  readonly misfits: readonly Float64Array[];
  /** Whether the times could resolve it. If not, it is an alias. */
  readonly resolvable: boolean;
}

/** The coefficients of 1, cos t, sin t, cos 2t and sin 2t, with their covariance. */
interface Coefficients {
  readonly values: readonly number[];
  readonly covariance: Matrix;
}

/** The size of a harmonic, by its number. */
type Sizes = (harmonic: number) => number;

/** The leaks of the harmonics from `first` on. */
export function findLeaks(regression: Regression, angles: Float64Array, first: number): Leak[] {
  const phases = countPhases(angles);
  return range(Math.max(0, LAST_HARMONIC - first + 1), first).map((harmonic) => {
    const parts = [Math.cos, Math.sin].map((f) =>
      regression.project(angles.map((t) => f(harmonic * t))),
    );
    return {
      harmonic,
      biases: parts.map(({ coordinates }) => regression.coefficients(coordinates).slice(0, 5)),
      misfits: parts.map(({ residuals }) => residuals).filter((part) => inner(part, part) > 1e-12),
      resolvable: 2 * harmonic < phases,
    };
  });
}

/** The squared size of the harmonic whose cosine is at `j`, less what the noise adds to it. */
function powerOf({ values, covariance }: Coefficients, j: number): number {
  return values[j] ** 2 + values[j + 1] ** 2 - covariance[j][j] - covariance[j + 1][j + 1];
}

/** The sizes of the harmonics in each of some rhythms that have one shape. */
export function harmonicSizes(rhythms: readonly Coefficients[]): Sizes[] {
  const [first, second] = [1, 3].map((j) => sum(rhythms.map((rhythm) => powerOf(rhythm, j))));
  const ratio = first > 0 && second > 0 ? Math.min(Math.sqrt(second / first), HIGHEST_RATIO) : 0;
  return rhythms.map((rhythm) => {
    const amplitude = Math.sqrt(Math.max(0, powerOf(rhythm, 1)));
    return (harmonic) => amplitude * ratio ** (harmonic - 1);
  });
}

/** The covariance, widened by the leaks that uneven times cause, as where a gap hides a wave's sharp part. */
export function withLeaks(rhythm: Coefficients, all: readonly Leak[]): Matrix {
  const leaks = all.filter(({ resolvable }) => resolvable);
  if (leaks.length === 0) return rhythm.covariance;
  const [sizeOf] = harmonicSizes([rhythm]);
  const powers = leaks.map(({ harmonic }) => sizeOf(harmonic) ** 2 / 2);
  const added = (i: number, j: number) =>
    leaks.reduce(
      (total, { biases: [c, s] }, k) => total + powers[k] * (c[i] * c[j] + s[i] * s[j]),
      0,
    );
  return rhythm.covariance.map((row, i) => row.map((entry, j) => entry + added(i, j)));
}

/**
 * The noise among the residuals, which also hold the leaks. A ridge regression takes those out, so
 * one that is small beside the noise costs nothing. At least half of the degrees of freedom are left.
 */
export function withoutLeaks(
  rhythm: Coefficients,
  leaks: readonly Leak[],
  residuals: Float64Array,
  degrees: number,
): { squares: number; degrees: number } {
  const squares = inner(residuals, residuals);
  if (leaks.length === 0 || squares === 0) return { squares, degrees };
  const [sizeOf] = harmonicSizes([rhythm]);
  const parts = leaks.flatMap(({ harmonic, misfits }) =>
    misfits.map((misfit) => ({
      misfit,
      expected: (inner(misfit, misfit) * sizeOf(harmonic) ** 2) / 2,
    })),
  );
  const noise = Math.max(squares, 2 * sum(parts.map(({ expected }) => expected))) / degrees;
  const left = residuals.slice();
  let spent = 0;
  for (const { misfit, expected } of parts) {
    const share = expected / (expected + noise);
    const slope = (share * inner(misfit, left)) / inner(misfit, misfit);
    for (let i = 0; i < left.length; i++) left[i] -= slope * misfit[i];
    spent += share;
  }
  return { squares: inner(left, left), degrees: degrees - spent };
}
