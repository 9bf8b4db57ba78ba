import { criticalValue } from '@undula/forecast-core/internal';
import type { AlarmKind } from './detector.js';
import { type Extremes, findLimits, makeExtremes, remember } from './extremes.js';

/** What each view follows, the span of its running mean, and what it tells of. */
const VIEWS = [
  { of: 'value', span: 1, kind: 'spike' },
  { of: 'error', span: 1, kind: 'spike' },
  { of: 'residual', span: 1, kind: 'spike' },
  { of: 'value', span: 6, kind: 'level' },
  { of: 'residual', span: 6, kind: 'level' },
  { of: 'value', span: 100, kind: 'level' },
  { of: 'residual', span: 100, kind: 'level' },
  { of: 'size', span: 20, kind: 'spread' },
] as const;

/** A value, its errors from the best smoother and from the best slow one, and the size of the first. */
export type Sighting = Readonly<Record<(typeof VIEWS)[number]['of'], number>>;

/** A view raises no alarm before it remembers so many values. */
export const FEWEST_REMEMBERED = 8;

export interface Views {
  count: number;
  readonly all: readonly {
    mean: number;
    readonly extremes: Extremes;
    /** The latest values are remembered only after a delay, or a steady climb would move its own limit. */
    readonly waiting: Float64Array;
  }[];
}

export interface Limits {
  /** In standard deviations. */
  readonly reach: number;
  /** The number of values that are remembered. */
  readonly memory: number;
  readonly isMetric: boolean;
}

/**
 * The share of the reach that a view needs, and the share of its range by which it must pass its extremes.
 * A value beyond the limits is remembered as no further than `widening` times their distance, so that one
 * glitch hides no later ones. A metric has heavy tails and many values, so its extremes set its limits.
 * Days and months have too few values for that. Larger shares miss more, and err less.
 */
const [OF_METRICS, OF_OTHERS] = [
  { needed: 0.7, margin: 0.1, widening: 0.5 },
  { needed: 1, margin: -0.1, widening: 0.1 },
];

export const makeViews = (delay: number): Views => ({
  count: 0,
  all: VIEWS.map(() => ({ mean: 0, extremes: makeExtremes(), waiting: new Float64Array(delay) })),
});

/** The reach, in standard deviations, at which normal views together raise about one alarm in so many steps. */
export const findReach = (falseAlarmEvery: number): number =>
  criticalValue(1 - 1 / (3 * falseAlarmEvery));

/**
 * Moves the views on, and tells what is wrong, if any has left its limits. The values themselves are
 * viewed only in a metric of short steps, and beside a residual that is odd too: in days and
 * months, a trend makes new extremes all the time.
 */
export function judgeViews(
  views: Views,
  sighting: Sighting,
  { reach, memory, isMetric }: Limits,
): AlarmKind | undefined {
  const count = ++views.count;
  const { needed, margin, widening } = isMetric ? OF_METRICS : OF_OTHERS;
  const residuals = views.all[2].extremes;
  const isOdd =
    Math.abs(sighting.residual - residuals.mean) > 0.5 * reach * Math.sqrt(residuals.variance);
  // One glitch must not hold the running means up for long.
  const tamed = { ...sighting };
  let found: AlarmKind | undefined;
  for (const [i, { of, span, kind }] of VIEWS.entries()) {
    const view = views.all[i];
    const { extremes, waiting } = view;
    const now = (view.mean +=
      ((span > 1 ? tamed[of] : sighting[of]) - view.mean) / Math.min(span, count));
    // A running mean has had fewer independent values than steps.
    const doubt = (span + 3) / extremes.count;
    const share = of === 'value' ? 0 : needed;
    const [low, high] =
      extremes.count < FEWEST_REMEMBERED
        ? [-Infinity, Infinity]
        : findLimits(extremes, reach * (share + doubt), margin);
    const rounding = 1e-9 * Math.abs(sighting.value) + 1e-300;
    if ((now < low - rounding || now > high + rounding) && (of !== 'value' || (isMetric && isOdd)))
      found ??= kind === 'spike' && sighting.error < 0 ? 'dip' : kind;
    const [place, room] = [count % waiting.length, widening * (high - low) || Infinity];
    if (count > waiting.length) remember(extremes, waiting[place], memory);
    waiting[place] = Math.max(low - room, Math.min(high + room, now));
    if (span === 1) tamed[of] = waiting[place];
    if (of === 'error') tamed.size = Math.abs(tamed.error);
  }
  return found;
}
