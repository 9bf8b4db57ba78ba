import { criticalValue } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { extent, mean, observed } from '@undula/linalg-core/internal/statistics';
import { type Detector, isWithinDay, type Moment, type Verdict, type Watch } from './detector.js';
import { type Extremes, makeExtremes, remember } from './extremes.js';
import { advanceSmoother, makeSmoother, predictSmoother, type Smoother } from './smoother.js';
import { FEWEST_REMEMBERED, findReach, judgeViews, makeViews, type Views } from './views.js';

/** The smoothers' gains of level and slope. The first two are slow, and say what is usual. */
const GAINS = [
  [0.01, 0],
  [0.1, 0.004],
  [0.3, 0.02],
  [0.8, 0],
];
const SLOW = 2;

export interface StreamState {
  /** The power of the scale, and the least that a value has been seen to be: 0, or any. */
  readonly power: number;
  least: number;
  readonly smoothers: Smoother[];
  readonly views: Views;
  /** The mean square of the error of one step, and the count of those errors. */
  noise: number;
  errors: number;
  /** The errors on holidays. */
  readonly holidays: Extremes;
  /** The errors before this many values are those of learning, and are not remembered. */
  readonly warmUp: number;
  /** The smoothers that are used up to a time, while the history is read. */
  readonly chosen: { readonly until: number; readonly smoothers: readonly [number, number] };
}

/** A negative value keeps its sign. */
const toPower = (value: number, power: number) => Math.sign(value) * Math.abs(value) ** power;

function findBest(smoothers: readonly Smoother[], count: number): number {
  let best = 0;
  for (let i = 1; i < count; i++) if (smoothers[i].loss < 0.98 * smoothers[best].loss) best = i;
  return best;
}

/** The smoother that predicts best, and the best of the slow ones. */
const chooseSmoothers = (smoothers: readonly Smoother[]) =>
  [
    findBest(smoothers, smoothers.length),
    findBest(smoothers, (SLOW * smoothers.length) / GAINS.length),
  ] as const;

/** The state before a history, with the smoothers that turn out to suit it. */
export function startStream(
  history: Float64Array,
  watch: Watch,
  moments: readonly Moment[],
): StreamState {
  const { periods, calendar, falseAlarmEvery } = watch;
  const seen = observed(history);
  const least = extent(seen)[0] >= 0 ? 0 : -Infinity;
  // Roots even out the noise of sales and counts. In a machine's metrics they would hide the spikes.
  const power = least === 0 && !isWithinDay(calendar) ? 0.5 : 1;
  const z = seen.map((value) => toPower(value, power));
  const start = (warmUp: number, chosen: StreamState['chosen']): StreamState => ({
    power,
    least,
    smoothers: GAINS.flatMap(([levelGain, slopeGain]) =>
      range(periods.length + 1).map((count) =>
        makeSmoother(
          levelGain,
          slopeGain,
          periods.slice(0, count),
          mean(z.subarray(0, count > 0 ? Math.ceil(periods[0]) : 3)),
        ),
      ),
    ),
    views: makeViews(Math.min(30, Math.ceil(falseAlarmEvery / 130), Math.ceil(seen.length / 8))),
    noise: 0,
    errors: 0,
    holidays: makeExtremes(),
    warmUp,
    chosen,
  });
  const trial = new StreamDetector(start(Infinity, { until: 0, smoothers: [0, 0] }), watch);
  for (const [t, value] of history.entries()) trial.observe(value, moments[t]);
  const smoothers = chooseSmoothers(trial.state.smoothers);
  const cycles = smoothers.map((i) => trial.state.smoothers[i].tables.at(0)?.period ?? 3);
  const first = history.findIndex((value) => !Number.isNaN(value));
  return start(
    first +
      Math.min(
        (history.length - first) / 2,
        Math.max(...cycles.map((cycle) => 2 * cycle), seen.length / 20),
      ),
    { until: history.length, smoothers },
  );
}

/** Raises an alarm when a view of the series goes well beyond all that it has lately been. */
export class StreamDetector implements Detector {
  /** In standard deviations: the reach of an alarm, and that of the interval. */
  private readonly reach: number;
  private readonly interval: number;

  constructor(
    readonly state: StreamState,
    private readonly watch: Watch,
  ) {
    this.reach = findReach(watch.falseAlarmEvery);
    this.interval = criticalValue(watch.predCred);
  }

  observe(value: number, { time, clock, isHoliday, isInIncident }: Moment): Verdict {
    const { state, reach } = this;
    const { smoothers, power, holidays, chosen } = state;
    const memory = Math.max(this.watch.falseAlarmEvery, 100);
    const predictions = smoothers.map((smoother) => predictSmoother(smoother, clock));
    const [near, usual] = time < chosen.until ? chosen.smoothers : chooseSmoothers(smoothers);
    const centre = predictions[near] + (isHoliday ? holidays.mean : 0);
    const noise = Math.sqrt(state.noise * (1 + 3 / Math.max(state.errors, 1)));
    const sd = isHoliday
      ? Math.max(noise, Math.sqrt(holidays.variance * (1 + 3 / Math.max(holidays.count, 1))))
      : noise;
    const [expected, lower, upper] = [0, -1, 1].map((side) =>
      Math.max(state.least, toPower(centre + side * this.interval * sd, 1 / power)),
    );
    const z = toPower(value, power);
    const error = z - centre;
    if (value < 0) state.least = -Infinity;

    // A holiday is compared with earlier holidays, and teaches nothing of other days.
    if (Number.isNaN(z) || isHoliday) {
      for (const smoother of smoothers) advanceSmoother(smoother, clock, NaN);
      const isOdd = holidays.count >= FEWEST_REMEMBERED && Math.abs(error) > 1.5 * reach * sd;
      if (!Number.isNaN(z)) remember(holidays, z - predictions[near], memory);
      return {
        expected,
        lower,
        upper,
        isOdd,
        kind: isOdd ? (error > 0 ? 'spike' : 'dip') : undefined,
      };
    }

    const isWarm = time >= state.warmUp;
    const sighting = { value: z, error, residual: z - predictions[usual], size: Math.abs(error) };
    const kind = isWarm
      ? judgeViews(state.views, sighting, {
          reach,
          memory,
          isMetric: isWithinDay(this.watch.calendar),
        })
      : undefined;
    const most = (kind || isInIncident) && noise > 0 ? 1.5 * noise : Infinity;
    const clip = (each: number) => Math.max(-most, Math.min(most, each));
    if (isWarm)
      state.noise += (clip(error) ** 2 - state.noise) / Math.min(++state.errors, memory / 4, 300);
    for (const [i, smoother] of smoothers.entries()) {
      const own = clip(z - predictions[i]);
      if (most === Infinity)
        smoother.loss +=
          (Math.abs(own) - smoother.loss) /
          Math.min(1 + smoother.seen / 3, Math.max(100, memory / 20));
      advanceSmoother(smoother, clock, own);
    }
    return {
      expected,
      lower,
      upper,
      kind,
      isOdd: Math.abs(error) > 2.5 * noise,
    };
  }
}
