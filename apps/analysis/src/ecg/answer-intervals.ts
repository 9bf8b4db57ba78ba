import { variability, type VariabilityOptions } from '@undula/ecg';
import { assessBeats } from '@undula/ecg/internal';
import { describe, failure, listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { Annotations } from '@undula/tables';
import { usageError } from '../errors/usage-error.js';
import { readNumbers, signalColumns } from '../input/series.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { answerVariability, variabilityOptions } from './answer-variability.js';
import { BEAT_SYMBOLS, NORMAL_SYMBOLS, QUALITY, UNREADABLE } from './symbols.js';

export interface IntervalFlags extends VariabilityOptions {
  /** The column of intervals, or true for the only one that could be. */
  readonly intervals?: string | true;
  readonly rate?: number;
}

const INTERVALS = /(?<![a-z])(r-?ri?|nni?|ibi|intervals?)(?![a-z])/i;

function findIntervals(source: Source): string {
  const numeric = signalColumns(source, []);
  const names = numeric.length > 1 ? numeric.filter((name) => INTERVALS.test(name)) : numeric;
  if (names.length === 1) return names[0];
  throw usageError(
    `It is not plain which column holds the intervals. The columns are ${listNames(source.names)}.`,
    { option: 'intervals', when: 'To name it' },
  );
}

/** The variability of a column of intervals between beats. */
export function answerIntervals(
  source: Source,
  flags: IntervalFlags,
  notices: readonly DatedNotice[],
): Answer {
  const name =
    typeof flags.intervals === 'string' ? source.resolve(flags.intervals) : findIntervals(source);
  const found = variability(readNumbers(source, name, { above: 0 }), variabilityOptions(flags));
  return answerVariability(found, [
    ...notices,
    note('COLUMN_ROLES', `Read the intervals of ${describe(name)}.`),
  ]);
}

/** The variability of the beats that a file of WFDB annotations labels. `recordRate` is that of the record's header. */
export function answerAnnotations(
  { annotations, sampleRate: own }: Annotations,
  recordRate: number | undefined,
  flags: IntervalFlags,
  notices: readonly DatedNotice[],
): Answer {
  const sampleRate = flags.rate ?? own ?? recordRate;
  if (!(sampleRate && sampleRate > 0))
    throw usageError(
      "The annotations count samples at a rate that is not known. The record's header would give it.",
      {
        option: 'rate',
        when: 'To give it in samples a second',
      },
    );
  const beats = [];
  let previous = NaN;
  for (const { sample, symbol, subtype } of annotations.toSorted((a, b) => a.sample - b.sample)) {
    // Beats may have passed unseen where the signal was unreadable, or in ventricular flutter.
    if ((symbol === QUALITY && subtype === UNREADABLE) || symbol === '[' || symbol === '!')
      previous = NaN;
    if (!BEAT_SYMBOLS.has(symbol) || sample === previous) continue;
    beats.push({
      time: sample / sampleRate,
      RR: (sample - previous) / sampleRate,
      isNormal: NORMAL_SYMBOLS.has(symbol),
    });
    previous = sample;
  }
  const labelled = counted(beats.length, 'beat');
  if (beats.length < 3)
    throw failure(
      'TOO_FEW_OBSERVATIONS',
      `The annotations label ${labelled}, and variability needs at least 3.`,
    );
  const found = assessBeats(beats, beats[beats.length - 1].time, variabilityOptions(flags));
  const read = note(
    'COLUMN_ROLES',
    `Read the labels of ${labelled}, at ${sampleRate} samples a second.`,
  );
  return answerVariability(found, [...notices, read]);
}
