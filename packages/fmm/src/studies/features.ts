import { wrap } from '../model/angles.js';
import { inner, type Matrix } from '../model/least-squares.js';
import type { Estimate } from './estimate.js';

// What a rhythm's coefficients say, in the terms of
//   y = mesor + amplitude (cos θ + sharpness cos 2θ + skew sin 2θ + …),   θ = t − acrophase.

/** The delta method. Each gradient may stop at its last entry that is not 0. */
function derive(rhythm: Estimate, values: number[], gradients: Matrix): Estimate {
  const covariance = gradients.map((left) => {
    const row = rhythm.covariance.map((column) => inner(left, column));
    return gradients.map((right) => inner(right, row));
  });
  const biases = rhythm.biases?.map((bias) => gradients.map((gradient) => inner(gradient, bias)));
  const deviations =
    rhythm.deviations &&
    new Map(
      Array.from(rhythm.deviations, ([subject, own]) => [
        subject,
        gradients.map((gradient) => inner(gradient, own)),
      ]),
    );
  return { values, covariance, degrees: rhythm.degrees, source: rhythm.source, biases, deviations };
}

export function estimateMesor(rhythm: Estimate): Estimate {
  return derive(rhythm, [rhythm.values[0]], [[1]]);
}

/** The coefficients of cos t and sin t: the amplitude and the acrophase as one. */
export function cosineOf(rhythm: Estimate): Estimate {
  return derive(rhythm, rhythm.values.slice(1, 3), [
    [0, 1],
    [0, 0, 1],
  ]);
}

function polar({ values: [, c, s] }: Estimate) {
  const angle = Math.atan2(s, c);
  // An amplitude of exactly 0 has no direction. Any will do, with a vast error.
  const A = Math.hypot(c, s) || 1e-70;
  return { A, angle, cos: Math.cos(angle), sin: Math.sin(angle) };
}

export function estimateAmplitude(rhythm: Estimate): Estimate {
  const { cos, sin } = polar(rhythm);
  return derive(rhythm, [Math.hypot(rhythm.values[1], rhythm.values[2])], [[0, cos, sin]]);
}

/** In radians. */
export function estimateAcrophase(rhythm: Estimate): Estimate {
  const { A, angle, cos, sin } = polar(rhythm);
  return derive(rhythm, [angle], [[0, -sin / A, cos / A]]);
}

/** The same angles, each within half a turn of the surest. */
export function together(angles: readonly Estimate[]): Estimate[] {
  const surest = angles.reduce((a, b) => (b.covariance[0][0] < a.covariance[0][0] ? b : a));
  const [centre] = surest.values;
  return angles.map((angle) => ({
    ...angle,
    values: [centre + wrap(angle.values[0] - centre + Math.PI) - Math.PI],
  }));
}

/** Sharpness and skew: the second harmonic as the first sees it, which no shift or scaling changes. */
export function estimateShape(rhythm: Estimate): Estimate {
  const { A, angle, cos, sin } = polar(rhythm);
  const [c, s] = rhythm.values.slice(3);
  const [cos2, sin2] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  const [sharpness, skew] = [(c * cos2 + s * sin2) / A, (s * cos2 - c * sin2) / A];
  const gradients = [
    [0, -sharpness * cos - 2 * skew * sin, -sharpness * sin + 2 * skew * cos, cos2, sin2],
    [0, -skew * cos + 2 * sharpness * sin, -skew * sin - 2 * sharpness * cos, -sin2, cos2],
  ];
  return derive(
    rhythm,
    [sharpness, skew],
    gradients.map((gradient) => gradient.map((value) => value / A)),
  );
}
