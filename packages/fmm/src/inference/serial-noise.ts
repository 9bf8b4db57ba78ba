import { dot, ldl, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import { sum } from '@undula/linalg-core/internal/statistics';

/**
 * Errors that are part white noise and part a process with a fading memory: two of them, Δt apart,
 * have the correlation share × exp(−Δt/memory). On even times that is an ARMA(1, 1) process.
 */
export class SerialNoise {
  /** How much of the process is left after the gap before each time. */
  private readonly decay: Float64Array;

  /** `times` ascend. */
  constructor(
    times: Float64Array,
    memory: number,
    private readonly share: number,
  ) {
    this.decay = times.map((time, i) => (i === 0 ? 0 : Math.exp((times[i - 1] - time) / memory)));
  }

  /** The correlation matrix times a vector, by one pass each way. */
  correlate(values: Float64Array): Float64Array {
    const { decay, share } = this;
    const out = values.slice();
    for (let i = 1, carried = 0; i < out.length; i++) {
      carried = decay[i] * (carried + values[i - 1]);
      out[i] += share * carried;
    }
    for (let i = out.length - 2, carried = 0; i >= 0; i--) {
      carried = decay[i + 1] * (carried + values[i + 1]);
      out[i] += share * carried;
    }
    return out;
  }

  /**
   * The restricted deviance of the residuals, and their variance. It allows for what the fit,
   * whose derivatives are `rows`, has taken out of them.
   */
  score(
    rows: readonly Float64Array[],
    residuals: Float64Array,
  ): { deviance: number; variance: number } {
    const n = residuals.length;
    const size = rows.length + 1;
    const { whitened, logDeterminant } = this.whiten([...rows, residuals]);
    const gram = new Float64Array(size * size);
    multiplySymmetric(gram, whitened, whitened, size, n);
    ldl(gram, size, 1e-11);
    const pivots = rows.map((_, k) => gram[k * (size + 1)]).filter((pivot) => pivot > 0);
    const degrees = n - pivots.length;
    const squares = gram[size * size - 1] || dot(residuals, 0, residuals, 0, n);
    return {
      deviance: degrees * Math.log(squares) + logDeterminant + sum(pivots.map(Math.log)),
      variance: squares / degrees,
    };
  }

  /** Each row's standardized innovations, from a Kalman filter. */
  private whiten(rows: readonly Float64Array[]): {
    whitened: Float64Array;
    logDeterminant: number;
  } {
    const { decay, share } = this;
    const n = decay.length;
    const [gains, scales] = [new Float64Array(n), new Float64Array(n)];
    let logDeterminant = 0;
    for (let i = 0, uncertainty = 0; i < n; i++) {
      uncertainty = share + decay[i] ** 2 * (uncertainty - share);
      const total = uncertainty + 1 - share;
      gains[i] = uncertainty / total;
      scales[i] = 1 / Math.sqrt(total);
      logDeterminant += Math.log(total);
      uncertainty *= 1 - gains[i];
    }
    const whitened = new Float64Array(rows.length * n);
    for (const [k, row] of rows.entries()) {
      for (let i = 0, state = 0; i < n; i++) {
        const innovation = row[i] - decay[i] * state;
        whitened[k * n + i] = innovation * scales[i];
        state = decay[i] * state + gains[i] * innovation;
      }
    }
    return { whitened, logDeterminant };
  }
}

/** The noise of the greatest restricted likelihood: the best of a coarse grid, then a compass search. */
export function fitSerialNoise(
  times: Float64Array,
  rows: readonly Float64Array[],
  residuals: Float64Array,
): { noise: SerialNoise; variance: number } {
  const span = times[times.length - 1] - times[0] || 1;
  // Both coordinates run from 0 to 1. The memory is from a fifth of the mean gap to half of the record.
  const shortest = span / (5 * times.length);
  const at = (...point: number[]) => {
    const [x, y] = point.map((value) => Math.min(1, Math.max(0, value)));
    const memory = shortest * (span / 2 / shortest) ** x;
    const noise = new SerialNoise(times, memory, (1 - 1e-6) * Math.sin((Math.PI * y) / 2) ** 2);
    return { x, y, noise, ...noise.score(rows, residuals) };
  };
  const chooseBest = (trials: ReturnType<typeof at>[]) =>
    trials.reduce((best, trial) => (trial.deviance < best.deviance - 1e-3 ? trial : best));
  let best = chooseBest(
    [0.1, 0.3, 0.5, 0.7, 0.9].flatMap((x) => [0.2, 0.5, 0.9].map((y) => at(x, y))),
  );
  for (let step = 0.1; step > 0.002;) {
    const { x, y } = best;
    const next = chooseBest([
      best,
      at(x - step, y),
      at(x + step, y),
      at(x, y - step),
      at(x, y + step),
    ]);
    if (next === best) step /= 2;
    best = next;
  }
  return best;
}

/** With correlated errors, a variance is about as sure as one from a quarter of their effective number. */
export function serialDegrees(degrees: number, inflation: number): number {
  return Math.min(degrees, Math.round(1 + degrees / inflation / 4));
}
