import type { Notice, Series } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  checkBoolean,
  checkNumber,
  checkOptions,
  failure,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { note, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze, formatNumber } from '@undula/linalg-core/internal/results';
import { observed } from '@undula/linalg-core/internal/statistics';
import { type Actigraphy, summarize } from './actigraphy/actigraphy.js';
import { averageBins, DAY, formatClock, HOUR, MINUTE, readStart } from './actigraphy/epochs.js';
import { findUnworn, type Stretch, UNWORN_HOURS } from './actigraphy/find-unworn.js';
import { averageDay, findWindow, measureRegularity } from './actigraphy/nonparametric.js';
import { describeWear } from './actigraphy/wear-notices.js';
import { fitFMM } from './fit-fmm.js';
import { fitCosinor } from './studies/fit-cosinor.js';
import { checkVaries } from './studies/observations.js';
import { periodogram } from './studies/periodogram.js';

/** The options of {@link analyzeActigraphy}. */
export interface ActigraphyOptions {
  /** The length of an epoch in seconds, up to an hour. */
  readonly epoch: number;
  /** When the first epoch starts on the wall clock, as in `2024-03-01T09:30` or `09:30`. Default: midnight, with a note. */
  readonly start?: string;
  /** Whether to keep the time when the watch was not worn. Default false. */
  readonly keepUnworn?: boolean;
  /** For how many hours the count must stay the same before the watch is taken as not worn. Default 3. */
  readonly unwornHours?: number;
}

/** Curves are fitted to means over the first of these widths, in minutes, that holds an epoch. */
const BIN_MINUTES = [10, 15, 20, 30, 60];
/** With fewer days, the average day is mostly those days themselves. */
const LEAST_DAYS = 3;
/** A narrower wave would follow one bout of exercise, and not the day. */
const NARROWEST_WAVE = 0.2;

/** Refuses a record that lacks an hour of the day, or has no two hours in a row. */
function checkHours(hourly: Float64Array, wasCut: boolean): void {
  const unseen = range(24).filter((hour) =>
    hourly.every((x, k) => k % 24 !== hour || Number.isNaN(x)),
  );
  const hasNeighbours = hourly.some((value, k) => !Number.isNaN(value + hourly[k + 1]));
  if (unseen.length === 0 && hasNeighbours) return;
  const lack =
    unseen.length > 0
      ? `has no data for ${unseen.length} of the day's 24 hours, the first from ${formatClock(unseen[0])}`
      : 'has no two hours in a row';
  throw failure(
    'TOO_FEW_OBSERVATIONS',
    `Actigraphy needs a whole day, but ${wasCut ? 'without its unworn time ' : ''}the recording ${lack}.`,
    wasCut ? { option: 'keepUnworn', value: true, when: 'If the watch was worn' } : undefined,
  );
}

function findPeriod(hourly: Float64Array): number | null {
  const { peak, notices } = periodogram(hourly, { period: [18, 30], trend: true });
  const isUnclear = notices.some(({ code }) => code === 'NO_RHYTHM');
  return isUnclear || peak.period < 18.01 || peak.period > 29.99 ? null : peak.period;
}

/**
 * Describes the rest and activity in a watch's counts: their regularity, the least and the most
 * active hours, the period, a cosinor and an FMM wave. Time when it was not worn is left out.
 *
 * @param counts - The activity in each epoch, with null or NaN for a missing one.
 * @param options - The length of an epoch, the start, and how to treat unworn time.
 *
 * @example
 * ```ts
 * import { analyzeActigraphy } from 'undula/fmm';
 *
 * const counts = Array.from({ length: 7 * 144 }, (_, i) => (i % 144 < 42 ? 5 : 200) + ((i * i) % 31));
 * const found = analyzeActigraphy(counts, { epoch: 600, start: '2024-03-01T00:00' });
 * console.log(found.IS, found.L5, String(found.summary()));
 * ```
 */
export function analyzeActigraphy(counts: Series, options: ActigraphyOptions): Actigraphy {
  checkOptions('analyzeActigraphy', options, ['epoch', 'start', 'keepUnworn', 'unwornHours']);
  const epoch = checkNumber('epoch', options.epoch, { above: 0, max: HOUR });
  const { date, offset } = readStart(options.start ?? '00:00');
  const keepUnworn = checkBoolean('keepUnworn', options.keepUnworn ?? false);
  const least = checkNumber('unwornHours', options.unwornHours ?? UNWORN_HOURS, { above: 0 });
  const recorded = { counts: toSeries('counts', counts, { min: 0 }), epoch, offset };
  checkHours(averageBins(recorded, HOUR), false);
  checkVaries('The activity', observed(recorded.counts));

  const still = findUnworn(recorded, least);
  const used = { ...recorded, counts: recorded.counts.slice() };
  if (!keepUnworn) for (const stretch of still.unworn) used.counts.fill(NaN, ...stretch);
  const hourly = averageBins(used, HOUR);
  checkHours(hourly, true);
  checkVaries('The hourly activity', observed(hourly));
  const days = (observed(used.counts).length * epoch) / DAY;
  const day = averageDay(used);
  const [L5, M10] = [findWindow(day, 5, 'least'), findWindow(day, 10, 'most')];

  const minutes = BIN_MINUTES.find((width) => width * MINUTE >= epoch) ?? 60;
  const means = averageBins(used, minutes * MINUTE);
  // A mean stands for the middle of its epochs, which need not start on the bin's edge.
  const lag = ((minutes * MINUTE) % epoch === 0 ? offset % epoch : epoch / 2) / HOUR;
  const timePoints = means.map((_, k) => ((k + 0.5) * minutes) / 60 + lag);
  const setting = { timePoints, period: 24, errors: 'correlated' } as const;
  const cosinor = fitCosinor(means, { ...setting, seed: 1 });
  const period = days < LEAST_DAYS ? null : findPeriod(hourly);

  const inHours = (stretches: readonly Stretch[]) =>
    stretches.map((ends) => {
      const [from, to] = ends.map((i) => (offset + i * epoch) / HOUR);
      return { from, to };
    });
  const unworn = inHours(still.unworn);
  const notices: Notice[] = describeWear({ unworn, rests: inHours(still.rests) }, date, keepUnworn);
  if (options.start == null)
    notices.push(
      note(
        'GUESSED_START',
        'The recording is taken to start at midnight, so its times of day count from its start.',
        {
          remedy: { option: 'start', when: 'To give the time' },
        },
      ),
    );
  if (days < LEAST_DAYS)
    notices.push(
      warning(
        'SHORT_RECORD',
        `The figures rest on only ${formatNumber(days, 2)} days, so IS is too high and the period is not known.`,
      ),
    );
  if (!cosinor.rhythmic)
    notices.push(
      warning(
        'NO_RHYTHM',
        `The activity has no clear rhythm of 24 hours (p = ${formatNumber(cosinor.pValue, 2)}), so its times of day mean little.`,
      ),
    );
  if (period !== null && cosinor.notices.some(({ code }) => code === 'OTHER_PERIOD'))
    notices.push(
      warning(
        'OTHER_PERIOD',
        `The activity repeats about every ${formatNumber(period)} hours and not 24, so the average day is blurred: IS and the amplitudes are low, and the times of day drift.`,
      ),
    );

  const found = {
    date: date ?? null,
    start: offset / HOUR,
    epoch,
    epochs: recorded.counts.length,
    days,
    unworn,
    ...measureRegularity(hourly),
    L5,
    M10,
    relativeAmplitude: (M10.mean - L5.mean) / (M10.mean + L5.mean),
    period,
    cosinor,
    fmm: fitFMM(means, { ...setting, omegaMin: NARROWEST_WAVE }),
    bins: { minutes, means: averageBins(recorded, minutes * MINUTE) },
    ...withNotices(notices),
  };
  return deepFreeze({ ...found, summary: () => summarize(found) });
}
