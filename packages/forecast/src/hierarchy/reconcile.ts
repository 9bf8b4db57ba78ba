/** The solver stops when its error has fallen by e to this power. */
const DECAY = 45;
/** A total's spread counts as at least this share of the sum of its parts', which bounds the work. */
const LEAST_SPREAD = 1e-4;

/** What a series or a total expects when it is forecast alone. */
export interface Alone {
  readonly mean: number;
  readonly spread: number;
}

/**
 * The x within its limits that minimizes Σ (xᵢ − meanᵢ)² / spreadᵢ + Σ (Σ parts x − mean)² / spread.
 *
 * It is Nesterov's projected gradient method. By Cauchy and Schwarz, the curvature along series i is
 * at most Lᵢ / spreadᵢ, where Lᵢ = 1 + Σ over its totals of (Σ parts' spreads) / spread, and it is
 * at least 1 / spreadᵢ. So each pass over the parts cuts the excess by 1 − 1 / √(max L).
 */
export function reconcile(
  series: readonly (Alone & { readonly least: number; readonly most: number })[],
  totals: readonly (Alone & { readonly parts: readonly number[] })[],
): Float64Array {
  const L = new Float64Array(series.length).fill(1);
  const weights = totals.map(({ parts, spread }) => {
    const together = parts.reduce((sum, i) => sum + series[i].spread, 0);
    const weight = together > 0 ? 1 / Math.max(spread, LEAST_SPREAD * together) : 0;
    for (const i of parts) L[i] += weight * together;
    return weight;
  });
  const root = Math.sqrt(L.reduce((most, value) => Math.max(most, value), 1));
  const momentum = (root - 1) / (root + 1);
  const x = Float64Array.from(series, ({ mean }) => mean);
  const [ahead, pull] = [x.slice(), new Float64Array(x.length)];
  for (let pass = 0; pass < DECAY * root; pass++) {
    pull.fill(0);
    for (let n = 0; n < totals.length; n++) {
      const { parts, mean } = totals[n];
      let excess = -mean;
      for (const i of parts) excess += ahead[i];
      for (const i of parts) pull[i] += weights[n] * excess;
    }
    for (let i = 0; i < x.length; i++) {
      const { mean, spread, least, most } = series[i];
      const free = ahead[i] - (ahead[i] - mean + spread * pull[i]) / L[i];
      const next = Math.min(Math.max(free, least), most);
      ahead[i] = next + momentum * (next - x[i]);
      x[i] = next;
    }
  }
  return x;
}
