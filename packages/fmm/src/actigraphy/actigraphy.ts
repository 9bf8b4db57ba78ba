import type { WithNotices } from '@undula/linalg-core';
import { formatNumber, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import type { FMMFit } from '../results/fmm-fit.js';
import type { Cosinor } from '../studies/fit-cosinor.js';
import { formatClock, formatMoment } from './epochs.js';
import type { DayWindow } from './nonparametric.js';

/** A stretch in which the watch lay still, in hours since the midnight before the recording. */
export interface UnwornStretch {
  /** When it starts. */
  readonly from: number;
  /** When it ends. */
  readonly to: number;
}

/** What {@link analyzeActigraphy} found. Times are in hours since the midnight before the recording. */
export interface Actigraphy extends WithNotices {
  /** The date of that midnight, if it is known. */
  readonly date: string | null;
  /** When the first epoch starts. */
  readonly start: number;
  /** The length of an epoch, in seconds. */
  readonly epoch: number;
  /** The number of epochs, with those that are missing or unworn. */
  readonly epochs: number;
  /** How many days' worth of epochs the figures rest on. */
  readonly days: number;
  /** When the watch was not worn, whether or not that time was left out. */
  readonly unworn: readonly UnwornStretch[];
  /** Interdaily stability: the share of the hourly means' variance that the average day explains, from 0 to 1. */
  readonly IS: number;
  /** Intradaily variability of the hourly means: near 0 for a smooth rhythm, and near 2 for noise. */
  readonly IV: number;
  /** The least active five hours of the average day. */
  readonly L5: DayWindow;
  /** Its most active ten hours. */
  readonly M10: DayWindow;
  /** (M10 − L5)/(M10 + L5), from 0 to 1. */
  readonly relativeAmplitude: number;
  /** The periodogram's highest peak from 18 to 30 hours. It is null with less than three days, or with no clear peak. */
  readonly period: number | null;
  /** A cosine of 24 hours, with intervals for correlated errors. */
  readonly cosinor: Cosinor;
  /** An FMM wave of 24 hours, likewise. */
  readonly fmm: FMMFit;
  /** The mean count in each stretch of `minutes` since that midnight, unworn time included, with NaN for a missing one. */
  readonly bins: { readonly minutes: number; readonly means: Float64Array };
  /** The main figures, which print as a table. */
  summary(): ActigraphySummary;
}

/** A recording's main figures, flat, as in a table with a row for each subject. */
export interface ActigraphySummary {
  /** When the recording starts. */
  readonly start: string;
  /** The length of an epoch, in seconds. */
  readonly epoch: number;
  /** How many days' worth of epochs were used. */
  readonly days: number;
  /** For how many hours the watch was not worn. */
  readonly unwornHours: number;
  /** Interdaily stability. */
  readonly IS: number;
  /** Intradaily variability. */
  readonly IV: number;
  /** The mean of the least active five hours. */
  readonly L5: number;
  /** The hour of the day at which they start. */
  readonly L5Start: number;
  /** The mean of the most active ten hours. */
  readonly M10: number;
  /** The hour of the day at which they start. */
  readonly M10Start: number;
  /** (M10 − L5)/(M10 + L5). */
  readonly relativeAmplitude: number;
  /** The period in hours, if it is clear. */
  readonly period: number | null;
  /** The cosine's mean. */
  readonly mesor: number;
  /** Its amplitude. */
  readonly amplitude: number;
  /** The hour of its peak, if the rhythm is clear. */
  readonly acrophase: number | null;
  /** The hour of the FMM wave's peak, if the rhythm is clear. */
  readonly fmmPeak: number | null;
  /** The hour of its trough, likewise. */
  readonly fmmTrough: number | null;
  /** The share of the variance that the wave explains. */
  readonly fmmR2: number;
  /** The summary as an aligned table. */
  toString(): string;
}

export function summarize(found: Omit<Actigraphy, 'summary'>): ActigraphySummary {
  const { epoch, days, IS, IV, L5, M10, relativeAmplitude, period, cosinor, fmm } = found;
  const wave = fmm.notices.some(({ code }) => code === 'NO_RHYTHM') ? undefined : fmm.cycle();
  const row = {
    start: formatMoment(found.start, found.date ?? undefined),
    epoch,
    days,
    unwornHours: found.unworn.reduce((hours, { from, to }) => hours + to - from, 0),
    IS,
    IV,
    L5: L5.mean,
    L5Start: L5.start,
    M10: M10.mean,
    M10Start: M10.start,
    relativeAmplitude,
    period,
    mesor: cosinor.mesor.estimate,
    amplitude: cosinor.amplitude.estimate,
    acrophase: cosinor.rhythmic ? cosinor.acrophase.estimate : null,
    fmmPeak: wave?.peak ?? null,
    fmmTrough: wave?.trough ?? null,
    fmmR2: fmm.R2[0],
  };
  const clock = (hours: number | null) => (hours === null ? 'unknown' : formatClock(hours));
  const between = (
    { lower, upper }: { lower: number; upper: number },
    name: (x: number) => string,
  ) => `95% interval ${name(lower)} to ${name(upper)}`;
  const number = (value: number) => formatNumber(value);
  return printsAs(row, () =>
    [
      `Actigraphy: ${found.epochs} epochs of ${epoch} s from ${row.start}, of which ${formatNumber(days, 3)} days are used`,
      formatTable(
        ['measure', 'value', 'details'],
        [
          ['IS', number(IS), 'interdaily stability, of hourly means'],
          ['IV', number(IV), 'intradaily variability, of hourly means'],
          ['L5', number(L5.mean), `counts an epoch, from ${clock(L5.start)}`],
          ['M10', number(M10.mean), `counts an epoch, from ${clock(M10.start)}`],
          ['relative amplitude', number(relativeAmplitude), ''],
          ['period', period === null ? 'unknown' : number(period), 'hours'],
          ['cosinor mesor', number(row.mesor), between(cosinor.mesor, number)],
          ['cosinor amplitude', number(row.amplitude), between(cosinor.amplitude, number)],
          [
            'cosinor acrophase',
            clock(row.acrophase),
            cosinor.rhythmic ? between(cosinor.acrophase, clock) : '',
          ],
          [
            'FMM peak',
            clock(row.fmmPeak),
            `R² ${formatNumber(row.fmmR2, 3)}, against the cosine's ${formatNumber(cosinor.R2, 3)}`,
          ],
          ['FMM trough', clock(row.fmmTrough), ''],
        ],
      ),
    ].join('\n\n'),
  );
}
