import { type OneStep, RECORD_LENGTH } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { blendAmounts, type CandidateForecast, mixCounts } from '../distributions/combine.js';
import { AmountFilter, listUnits } from '../filter/amount-filter.js';
import { replay } from '../filter/run.js';
import { prepare } from '../model/prepared.js';
import { varianceDiscount } from '../tuning.js';
import { withinBounds } from './ahead.js';
import type { Fitted } from './fitted.js';

/** The record is that of this many of the heaviest candidates. */
const HEAVIEST = 4;
/** Before so many values, the noise is too little known for a value to be judged. */
const SETTLED = 8;

/** The latest values, each beside what the heaviest candidates expected of it. Those that were set aside are left out. */
export function listOneSteps(
  { problem, findings, blend }: Fitted,
  count = RECORD_LENGTH,
): OneStep[] {
  const { from, small, shift, counts, lot, outliers, shifts } = findings;
  if (lot) return [];
  const { filter, values } = prepare(problem, findings);
  const first = Math.max(from + SETTLED, ...shifts.map(({ time }) => time + 1));
  const times = range(Math.min(values.length, 4 * count))
    .map((back) => values.length - 1 - back)
    .filter(
      (t) =>
        from + t >= first &&
        !Number.isNaN(values[t]) &&
        !outliers.some(({ time }) => time === from + t),
    )
    .slice(0, count)
    .reverse();
  const heaviest = blend.candidates.slice(0, small ? 1 : HEAVIEST);
  const total = sum(blend.weights.slice(0, heaviest.length));
  const forecasts = heaviest.map((candidate, i): CandidateForecast => {
    const run = filter.run(candidate);
    const { f, Q } = replay(run);
    if (filter instanceof AmountFilter) {
      // A surprise must not widen its own interval.
      const units = listUnits(
        run,
        filter.guessNoise(candidate.power),
        varianceDiscount(findings.coarse),
      );
      for (const t of times) Q[t] = ((Q[t] + 1) * units[t]) / run.unit - 1;
    }
    const pick = (all: Float64Array) => Float64Array.from(times, (t) => all[t]);
    return {
      ...candidate,
      weight: blend.weights[i] / total,
      f: pick(f),
      Q: pick(Q),
      unit: run.unit,
      degrees: run.degrees,
    };
  });
  const at = small
    ? mixCounts(forecasts)
    : blendAmounts(
        forecasts,
        { shift, counts, least: findings.lower < 0 ? -Infinity : 0 },
        () => 1,
      );
  return times.map((t, i) => ({
    time: from + t,
    value: values[t],
    distribution: withinBounds(at(i), findings),
  }));
}
