import { extent, meanObserved } from '@undula/linalg-core/internal/statistics';
import type { DailyCycle } from './daily-cycle.js';
import type { LagDesign } from './design.js';
import { sampleQuantiles } from './moving.js';

type Scale = LagDesign['scale'];

/** The likelihood, as Laplace's, of how each change from the day before differs from that of a week before. */
function scoreScale(
  { forward }: Scale,
  values: Float64Array,
  { day, week }: DailyCycle,
  step: number,
): number {
  const z = values.map(forward);
  const errors = z.map((value, t) =>
    Math.abs(value - z[t - day] - z[t - week] + z[t - week - day]),
  );
  const logSlopes = values.map((value, t) =>
    t % 5 === 0 ? Math.log(forward(value + step) - z[t]) : NaN,
  );
  return meanObserved(logSlopes) - Math.log(meanObserved(errors));
}

/** Roots, or a scale that damps spikes on both sides, as prices have them. On either, the values have a spread of about 1. */
export function chooseScale(values: Float64Array, cycle: DailyCycle): Scale {
  const quantile = sampleQuantiles(values);
  const centre = quantile(0.5);
  const spread = quantile(0.75) - quantile(0.25) || quantile(1) - quantile(0) || 1;
  const damped: Scale = {
    forward: (y) => 1.5 * Math.asinh((y - centre) / spread),
    back: (z) => centre + spread * Math.sinh(z / 1.5),
  };
  if (extent(values)[0] < 0) return damped;
  const unit = (Math.sqrt(quantile(0.84)) - Math.sqrt(quantile(0.16))) / 2 || Math.sqrt(spread);
  const roots: Scale = {
    forward: (y) => (Math.sqrt(Math.max(y, 0)) - Math.sqrt(centre)) / unit,
    back: (z) => Math.max(unit * z + Math.sqrt(centre), 0) ** 2,
  };
  const [ofDamped, ofRoots] = [damped, roots].map((scale) =>
    scoreScale(scale, values, cycle, spread / 100),
  );
  return ofDamped > ofRoots ? damped : roots;
}
