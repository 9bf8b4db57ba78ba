import { DAY, HOUR, positionAt } from '@undula/calendar/internal';
import type { FMMFit } from '@undula/fmm';
import { note } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { observed, sum } from '@undula/linalg-core/internal/statistics';
import type { Context } from '../../input/context.js';

const DAYS_A_YEAR = 365.25;

/** How to speak of the times within a cycle. */
export interface CycleWords {
  /** What the cycle is, as in "every day". */
  readonly every: string;
  /** A time's name, and the word before it. */
  readonly name: (time: number) => string;
  readonly preposition: string;
  /** The label of a chart's axis, where the times count something plain. */
  readonly label?: string;
}

export function cycleWords({ period }: FMMFit, { axis }: Context): CycleWords {
  const plain = {
    every: `cycle of ${period === 2 * Math.PI ? '2π' : formatNumber(period)}`,
    preposition: 'at',
    name: (time: number) => formatNumber(time),
  };
  if (!axis || axis.unit === 'number') return plain;
  const position = (time: number) => {
    const [before, after] = [0, 1].map((i) => positionAt(axis, Math.floor(time) + i));
    return before + (time - Math.floor(time)) * (after - before);
  };
  const dated = (options: Intl.DateTimeFormatOptions) => (time: number) =>
    new Intl.DateTimeFormat('en-GB', { ...options, timeZone: 'UTC' }).format(
      Math.round(position(time) / 6e4) * 6e4,
    );
  const clock = dated({ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
  const days = (position(period) - position(0)) / DAY;
  const isHours = axis.unit === 'millisecond' && axis.step === HOUR && position(0) % DAY === 0;
  if (Math.abs(days - 1) < 1e-9)
    return {
      every: 'day',
      preposition: 'at',
      name: clock,
      label: isHours ? 'hour of the day' : undefined,
    };
  if (Math.abs(days - 7) < 1e-9)
    return { every: 'week', preposition: 'on', name: dated({ weekday: 'long' }) };
  // A month's value stands for its middle.
  const middle = axis.unit.startsWith('month') ? 0.5 : 0;
  if (Math.abs(days - DAYS_A_YEAR) < 1)
    return {
      every: 'year',
      preposition: 'in',
      name: (time) => dated({ month: 'long' })(time + middle),
    };
  return {
    every: days < 2 ? `${formatNumber(24 * days)} hours` : `${formatNumber(days)} days`,
    preposition: 'first on',
    name: (time) => `${dated({ dateStyle: 'long' })(time)}${days < 7 ? ` at ${clock(time)}` : ''}`,
  };
}

/** Whether neighbouring residuals are so alike that intervals for independent errors would be a fifth too narrow. */
function hasCorrelatedResiduals({ residuals }: FMMFit): boolean {
  const present = observed(residuals);
  const products = present.subarray(1).map((residual, i) => residual * present[i]);
  const correlation = sum(products) / sum(present.map((residual) => residual * residual));
  return correlation > Math.max(0.2, 3 / Math.sqrt(present.length));
}

/** The highest and the lowest point of the whole curve, and the sentences that tell them. */
export function describeRhythm(
  fit: FMMFit,
  series: string,
  { every, preposition, name }: CycleWords,
  errors?: string,
) {
  const { period } = fit;
  const { mean, amplitude, peak, highest, trough, lowest } = fit.cycle();
  const R2 = sum(fit.R2);
  const level = `Its mean is ${formatNumber(mean)}`;
  const share = `${formatNumber(100 * R2, 3)}% of the variance`;
  if (fit.notices.some(({ code }) => code === 'NO_RHYTHM'))
    return {
      brief: { peak: null, highest, trough: null, lowest, R2 },
      notices: [],
      sentences: [
        `There is no clear rhythm in ${series} that repeats every ${every}, so it has no peak time.`,
        `${level}. The curve explains ${share}, as it often would of noise.`,
      ],
    };
  const ends = fit.A.length === 1 ? fit.confidenceIntervals().tpeakU[0] : undefined;
  const doubt =
    errors !== 'correlated' && hasCorrelatedResiduals(fit)
      ? note(
          'CORRELATED_RESIDUALS',
          `The interval of the peak of ${series} is too sure, since neighbouring residuals are alike.`,
          {
            remedy: { option: 'errors', value: 'correlated' },
          },
        )
      : ends?.weak &&
        note(
          'WEAK_WAVE',
          `The interval of the peak of ${series} is wide, since the wave is weak beside the noise.`,
          {
            remedy: {
              option: 'omegaMin',
              value: 1,
              when: 'For a cosine, which asks less of the data',
            },
          },
        );
  const interval =
    ends && ends.upper - ends.lower > 0.9 * period
      ? ' The peak could lie almost anywhere in the cycle.'
      : ends && name(ends.lower) !== name(ends.upper)
        ? ` With 95% confidence, the peak lies between ${name(ends.lower)} and ${name(ends.upper)}.`
        : '';
  const at = (time: number) => `${preposition} ${name(time)}`;
  return {
    brief: { peak, highest, trough, lowest, R2 },
    notices: interval && doubt ? [doubt] : [],
    sentences: [
      `In every ${every}, the curve of ${series} is highest ${at(peak)} (${formatNumber(highest)}) and lowest ${at(trough)} (${formatNumber(lowest)}).${interval}`,
      `${level}, and its amplitude, half the distance from lowest to highest, is ${formatNumber(amplitude)}.`,
      `It has ${counted(fit.A.length, 'wave')}, and explains ${share}.`,
    ],
  };
}
