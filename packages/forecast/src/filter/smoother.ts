import type { Run } from './run.js';
import { HEAD, type System } from './system.js';

/** r ← Gᵀ r, for a vector whose entries lie `stride` apart. */
function retreat({ damping, phi }: System, r: Float64Array, offset = 0, stride = 1): void {
  r[offset + stride] = damping * (r[offset] + r[offset + stride]);
  r[offset + 2 * stride] *= phi;
}

function fillWeights(F: Float64Array, rows: Float64Array, t: number): void {
  F[0] = F[2] = 1;
  for (let i = HEAD, cell = t * (F.length - HEAD); i < F.length; i++) F[i] = rows[cell++];
}

/** De Jong's backward pass: u says how far each value lies from what all others suggest, and r does so for the states. */
function disturbances({ system, rows, vectors, scores, precisions }: Run) {
  const { n } = system;
  const { length } = scores;
  const [u, all] = [new Float64Array(length), new Float64Array(length * n)];
  const [r, F] = [new Float64Array(n), new Float64Array(n)];
  for (let t = length - 1; t >= 0; t--) {
    retreat(system, r);
    fillWeights(F, rows, t);
    let explained = 0;
    for (let i = 0; i < n; i++) explained += vectors[t * n + i] * r[i];
    u[t] = scores[t] - precisions[t] * explained;
    for (let i = 0; i < n; i++) all[t * n + i] = r[i] += F[i] * u[t];
  }
  return { u, r: all };
}

/** The mean of the states at each time given the whole series, one row after another. */
export function smoothedStates(run: Run): Float64Array {
  const { system } = run;
  const { n, R1, W } = system;
  const { r } = disturbances(run);
  const m = run.start.slice();
  for (let row = 0; row < r.length; row += n) {
    for (let i = 0; i < n; i++) r[row + i] = m[i] += (row === 0 ? R1[i] : W[i]) * r[row + i];
    system.advance(m);
  }
  return r;
}

/** At each time, the estimated size of a shock is `score / information`, and its variance V / `information`. */
export interface Shocks {
  readonly score: Float64Array;
  readonly information: Float64Array;
}

type Information = Record<'value' | 'level', Float64Array>;

/** The evidence for a shock to one value, and for one to the level (de Jong and Penzer, 1998). */
export function estimateShocks(run: Run): Record<'value' | 'level', Shocks> {
  const information = cachedInformation(run);
  const { u, r } = disturbances(run);
  return {
    value: { score: u, information: information.value },
    level: { score: u.map((_, t) => r[t * run.system.n]), information: information.level },
  };
}

/** By a run's gains, which many series share. */
const latestInformation = new WeakMap<Float64Array, Information>();

/** The part of that evidence which does not depend on the values. */
function cachedInformation(run: Run): Information {
  const known = latestInformation.get(run.vectors);
  const information = known?.value.length === run.scores.length ? known : informationPass(run);
  latestInformation.set(run.vectors, information);
  return information;
}

/** `visit` sees GᵀN G at each time: the information that the later values hold on its states. */
export function informationPass(
  { system, rows, vectors, precisions, scores }: Run,
  visit?: (t: number, N: Float64Array) => void,
): Information {
  const { n } = system;
  const [value, level] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  const [N, F, w] = [new Float64Array(n * n), new Float64Array(n), new Float64Array(n)];
  for (let t = scores.length - 1; t >= 0; t--) {
    for (let i = 0; i < n; i++) retreat(system, N, i * n);
    for (let i = 0; i < n; i++) retreat(system, N, i, n);
    visit?.(t, N);
    fillWeights(F, rows, t);
    // With k = precision · P F and w = N k: D = precision + kᵀw, and N ← N − F wᵀ − w Fᵀ + D F Fᵀ.
    const precision = precisions[t];
    let D = precision;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += N[i * n + j] * vectors[t * n + j];
      w[i] = precision * sum;
      D += precision * vectors[t * n + i] * w[i];
    }
    for (let i = 0; i < n; i++) {
      const x = F[i];
      const along = D * x - w[i];
      for (let j = 0; j < n; j++) N[i * n + j] += along * F[j] - x * w[j];
    }
    value[t] = D;
    level[t] = N[0];
  }
  return { value, level };
}
