import { BINARY } from './binary.js';

interface Exports {
  multiplyTransposed(
    out: number,
    A: number,
    B: number,
    rows: number,
    columns: number,
    inner: number,
    outWidth: number,
    lower: boolean,
  ): void;
  carryChange(
    cov: number,
    mean: number,
    n: number,
    k: number,
    width: number,
    tolerance: number,
  ): void;
  sandwich(X: number, B: number, half: number, n: number, width: number): void;
  solveTransposed(
    out: number,
    A: number,
    X: number,
    n: number,
    width: number,
    tolerance: number,
  ): void;
  smoothRun(
    G: number,
    priorMeans: number,
    priorCovs: number,
    means: number,
    covs: number,
    scratch: number,
    n: number,
    steps: number,
    tolerance: number,
    lost: number,
  ): number;
}

/** The moments of some predictors before and after an observation. */
export interface Change {
  readonly f: Float64Array;
  readonly Q: Float64Array;
  readonly fAfter: Float64Array;
  readonly QAfter: Float64Array;
  /** Their covariance with the states before it, one row a predictor. */
  readonly cross: Float64Array;
}

/** The means and the covariances of n states, time after time. */
interface History {
  readonly mean: Float64Array;
  readonly cov: Float64Array;
}

/** What a smoother reads, and what it writes. */
export interface Run {
  readonly n: number;
  readonly G: Float64Array;
  readonly prior: History;
  readonly posterior: History;
  readonly smoothed: History;
}

/** The memory is kept between calls, so one that needs more numbers than this takes the plain path. */
const MOST_NUMBERS = 2 ** 24;
const PAGE = 2 ** 13;
/** Fewer numbers than this are copied by a loop, because a view of them costs more. */
const SHORT = 100;

/** The SIMD kernels, with their operands copied in and out. Each returns false if it did not run. */
class Simd {
  private wasm: Exports;
  private heap: Float64Array;
  private start: Float64Array | undefined;

  constructor(private readonly module: WebAssembly.Module) {
    [this.wasm, this.heap] = this.instantiate(1);
  }

  /** out = A Bᵀ, or with `lower` at least its lower triangle. */
  multiplyTransposed(
    out: Float64Array,
    A: Float64Array,
    B: Float64Array,
    rows: number,
    columns: number,
    inner: number,
    lower: boolean,
  ): boolean {
    const width = inner + (inner & 1);
    const atB = A === B && rows === columns ? 0 : rows * width;
    const atOut = atB + columns * width;
    if (!this.reserve(atOut + rows * columns)) return false;
    this.copyIn(A, 0, 0, rows, inner, width);
    if (atB > 0) this.copyIn(B, 0, atB, columns, inner, width);
    this.wasm.multiplyTransposed(8 * atOut, 0, 8 * atB, rows, columns, width, columns, lower);
    this.copyOut(out, atOut, rows, columns, columns);
    return true;
  }

  carryChange(mean: Float64Array, cov: Float64Array, change: Change, tolerance: number): boolean {
    const { f, Q, fAfter, QAfter, cross } = change;
    const n = mean.length;
    const k = f.length;
    const width = (Math.max(n, k) + 7) & ~7;
    const atQ = n * (n + k);
    const atFall = atQ + 2 * k * k;
    const atMean = (atFall + k + 7) & ~7;
    if (!this.reserve(atMean + (3 * k + 1) * width)) return false;
    const { heap } = this;
    heap.set(cov);
    heap.set(cross, n * n);
    heap.set(Q, atQ);
    heap.set(QAfter, atQ + k * k);
    for (let a = 0; a < k; a++) heap[atFall + a] = f[a] - fAfter[a];
    heap.set(mean, atMean);
    this.wasm.carryChange(0, 8 * atMean, n, k, width, tolerance);
    for (let i = 0; i < n; i++) mean[i] = heap[atMean + i];
    this.copyOut(cov, 0, n, n, n);
    return true;
  }

  sandwich(X: Float64Array, B: Float64Array, n: number): boolean {
    const width = n + (n & 1);
    const area = n * width;
    if (!this.reserve(3 * area)) return false;
    this.copyIn(X, 0, 0, n, n, width);
    this.copyIn(B, 0, area, n, n, width);
    this.wasm.sandwich(0, 8 * area, 16 * area, n, width);
    this.copyOut(X, 0, n, n, width);
    return true;
  }

  solveTransposed(
    out: Float64Array,
    A: Float64Array,
    offset: number,
    X: Float64Array,
    n: number,
    tolerance: number,
  ): boolean {
    const width = (n + 7) & ~7;
    const area = n * width;
    if (!this.reserve(4 * area)) return false;
    this.heap.set(A.subarray(offset, offset + n * n));
    this.copyIn(X, 0, n * n, n, n, n);
    this.wasm.solveTransposed(0, 16 * area, 24 * area, n, width, tolerance);
    this.copyOut(out, 0, n, n, n);
    return true;
  }

  /** Returns the time that it reached. */
  smoothRun(run: Run, from: number, to: number, tolerance: number, lost: number): number {
    const { n, G, prior, posterior, smoothed } = run;
    const steps = to - from;
    const area = n * n;
    const a = area;
    const R = a + steps * n;
    const m = R + steps * area;
    const C = m + (steps + 1) * n;
    const scratch = (C + (steps + 1) * area + 15) & ~7;
    if (!this.reserve(scratch + (3 * n + 11) * (2 * n + 14))) return to;
    const { heap, wasm } = this;
    heap.set(G);
    heap.set(prior.mean.subarray((from + 1) * n, (to + 1) * n), a);
    heap.set(prior.cov.subarray((from + 1) * area, (to + 1) * area), R);
    heap.set(posterior.mean.subarray(from * n, to * n), m);
    heap.set(posterior.cov.subarray(from * area, to * area), C);
    heap.set(smoothed.mean.subarray(to * n, (to + 1) * n), m + steps * n);
    heap.set(smoothed.cov.subarray(to * area, (to + 1) * area), C + steps * area);
    const left = wasm.smoothRun(
      0,
      8 * a,
      8 * R,
      8 * m,
      8 * C,
      8 * scratch,
      n,
      steps,
      tolerance,
      lost,
    );
    smoothed.mean.set(heap.subarray(m + left * n, m + steps * n), (from + left) * n);
    smoothed.cov.set(heap.subarray(C + left * area, C + steps * area), (from + left) * area);
    return from + left;
  }

  /** Growing a memory would detach its buffer, after which V8 checks every typed array of the program on every access. */
  private reserve(count: number): boolean {
    if (count > MOST_NUMBERS) return false;
    if (count > this.heap.length)
      [this.wasm, this.heap] = this.instantiate(2 ** Math.ceil(Math.log2(count / PAGE)));
    return true;
  }

  private instantiate(pages: number): [Exports, Float64Array] {
    this.start = undefined;
    const memory = new WebAssembly.Memory({ initial: pages });
    return [
      new WebAssembly.Instance(this.module, { env: { memory } }).exports as unknown as Exports,
      new Float64Array(memory.buffer),
    ];
  }

  /** Copies a matrix in, with zeros that lengthen each row to `width`. */
  private copyIn(
    matrix: Float64Array,
    from: number,
    offset: number,
    rows: number,
    columns: number,
    width: number,
  ): void {
    const { heap } = this;
    if (width === columns && matrix.length === rows * columns) return heap.set(matrix, offset);
    const short = rows * columns < SHORT;
    if (!short) heap.set(matrix.subarray(from, from + rows * columns), offset);
    for (let i = rows - 1; i >= 0 && (short || width > columns); i--) {
      const row = offset + i * width;
      if (short) for (let j = 0; j < columns; j++) heap[row + j] = matrix[from + i * columns + j];
      else heap.copyWithin(row, offset + i * columns, offset + (i + 1) * columns);
      for (let j = columns; j < width; j++) heap[row + j] = 0;
    }
  }

  private copyOut(
    out: Float64Array,
    offset: number,
    rows: number,
    columns: number,
    width: number,
  ): void {
    const { heap } = this;
    if (width === columns) {
      // Squares of one size come back from the heap's start, step after step, so their view is kept.
      const length = rows * columns;
      if (offset > 0) return out.set(heap.subarray(offset, offset + length));
      if (this.start?.length !== length) this.start = heap.subarray(0, length);
      return out.set(this.start);
    }
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) out[i * columns + j] = heap[offset + i * width + j];
  }
}

function load(): Simd | null {
  try {
    return new Simd(
      new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0))),
    );
  } catch {
    // An engine without SIMD, or a page whose policy forbids WebAssembly.
    return null;
  }
}

let loaded: Simd | null | undefined;

/** The kernels, compiled on first use; or null where the plain ones must serve. */
export function simd(): Simd | null {
  return loaded === undefined ? (loaded = load()) : loaded;
}

/** Turns the kernels off or on, for tests and benchmarks. Returns whether they are on. */
export function useSimd(on: boolean): boolean {
  loaded = on ? load() : null;
  return loaded !== null;
}
