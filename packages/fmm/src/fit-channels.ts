import { checkInteger, checkOptionalFunction, invalidArgument } from '@undula/linalg-core/internal';
import { checkFittable } from './inputs/check-fittable.js';
import { meanPeriod, readClock, toAngles } from './inputs/clock.js';
import { type FitOptions, MOST_WAVES, readScanSettings } from './inputs/options.js';
import { readSharing } from './inputs/restrictions.js';
import { Circle } from './model/circle.js';
import { type Curve, curveValues } from './model/curve.js';
import { Signal } from './model/signal.js';
import { Layout } from './refine/layout.js';
import type { FitRecord } from './results/record.js';
import type { Rounds } from './search/backfit.js';
import { ticksOf } from './search/find-waves.js';
import { ProgressMeter } from './search/progress-meter.js';
import { Search } from './search/search.js';
import { solve } from './search/solve.js';
import { alwaysFalse, type StopFunction } from './stop-functions.js';

/** The path of every fit: check the options, scale the data, search, and record the result. */
export function fitChannels(
  names: readonly string[],
  series: readonly Float64Array[],
  options: FitOptions,
): FitRecord {
  const started = performance.now();
  const clock = readClock(options, series[0].length);
  const settings = readScanSettings(options);
  const nback = checkInteger('nback', options.nback ?? 1, 1, MOST_WAVES);
  const maxiter = checkInteger('maxiter', options.maxiter ?? nback, 1);
  const sharing = readSharing(options, nback);
  const summarized = series.map((data) => meanPeriod(data, clock.nPeriods));
  for (const [c, name] of names.entries())
    checkFittable(name, summarized[c], new Layout(1, sharing).size);

  const angles = toAngles(clock.timePoints, clock.period);
  const signal = new Signal(angles, summarized);
  const shouldStop = stopRule(options.stopFunction, signal, angles, summarized[0]);
  const meter = new ProgressMeter(options.onProgress, ticksOf(sharing, maxiter));
  const solution = solve(new Search(signal, settings), sharing, {
    maxiter,
    shouldStop,
    tick: meter.tick,
  });
  meter.finish();
  return { series, clock, solution, elapsedSeconds: (performance.now() - started) / 1000 };
}

/** The user's stop function, asked in the data's own unit. */
function stopRule(
  stopFunction: StopFunction | undefined,
  signal: Signal,
  angles: Float64Array,
  data: Float64Array,
): Rounds['shouldStop'] {
  checkOptionalFunction('stopFunction', stopFunction);
  if (!stopFunction || stopFunction === alwaysFalse) return () => false;
  const circle = Circle.of(angles);
  const fitted = ([curve]: readonly Curve[]) => curveValues(signal.restore(curve, 0), circle);
  return (curves, previous) => {
    const verdict: unknown = stopFunction(data.slice(), fitted(curves), fitted(previous));
    if (typeof verdict === 'function')
      throw invalidArgument("stopFunction's result", 'true or false', verdict);
    return Boolean(verdict);
  };
}
