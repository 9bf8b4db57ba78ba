import { type ManySeries, namedSeries } from '@undula/fmm/internal';
import { type OnProgress, type Series, UndulaError } from '@undula/linalg-core';
import {
  checkNumber,
  checkOptionalFunction,
  checkOptions,
  describe,
  invalidArgument,
  isList,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { checkDuration } from './check-duration.js';
import { isVarying, type Lead, openLead, type StoredLead } from './lead.js';

/**
 * One lead as an array of samples, or several leads. Give several as an object of leads by name, an
 * array of leads, or an array of row objects. A long lead may stay in its file, as a {@link StoredLead}.
 */
export type ECGSignal =
  Series | ManySeries | StoredLead | readonly StoredLead[] | Readonly<Record<string, StoredLead>>;

/** The options of {@link delineateECG}. */
export interface ECGOptions {
  /** The number of samples in a second, which must be at least 100. */
  readonly sampleRate: number;
  /** A function that is told how far the work has come. */
  readonly onProgress?: OnProgress;
}

/** A checked recording. Its leads are equally long, and none is flat. */
export interface Recording {
  readonly sampleRate: number;
  readonly names: readonly string[];
  readonly leads: readonly Lead[];
  /** The names of the leads that were left out because they never change. */
  readonly flat: readonly string[];
}

const MOST_LEADS = 64;
const FEWEST_SECONDS = 2;

/** Each lead under its name. A lone lead, like those of an array, is called by its index. */
export function namedLeads(signal: ECGSignal): [string, unknown][] {
  if (!isList(signal) && !isRecord(signal))
    throw invalidArgument('signal', 'an array of numbers, or an object of them by lead', signal);
  const first: unknown = isList(signal) ? signal[0] : {};
  const isLone = typeof first !== 'object' || first === null;
  return isLone ? [['0', signal]] : namedSeries('signal', signal as ManySeries);
}

export function checkRecording(signal: ECGSignal, options: ECGOptions): Recording {
  if (options === undefined)
    throw invalidArgument('sampleRate', 'given, as in { sampleRate: 500 }', undefined);
  checkOptions('delineateECG', options, ['sampleRate', 'onProgress']);
  checkOptionalFunction('onProgress', options.onProgress);
  const sampleRate = checkNumber('sampleRate', options.sampleRate, { min: 100, max: 100_000 });
  const entries = namedLeads(signal);
  if (entries.length > MOST_LEADS)
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `There are ${entries.length} leads, and the limit is ${MOST_LEADS}. An array must hold one series a lead, not one row a time.`,
    );
  const all = entries.map(([name, given]) => {
    const values = openLead(given === signal ? 'signal' : `signal.${name}`, given);
    checkDuration(values.length / sampleRate);
    return { name, values, varies: isVarying(values) };
  });
  const { length } = all[0].values;
  const odd = all.find(({ values }) => values.length !== length);
  if (odd)
    throw new UndulaError(
      'INVALID_DATA',
      `The leads must be equally long, but ${describe(all[0].name)} has ${length} values and ${describe(odd.name)} has ${odd.values.length}.`,
    );
  if (length < FEWEST_SECONDS * sampleRate)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `The recording must last at least ${FEWEST_SECONDS} s, but ${length} samples at ${sampleRate} a second last ${formatNumber(length / sampleRate, 3)} s. A single beat is a case for fmm.`,
    );
  const live = all.filter(({ varies }) => varies);
  if (live.length === 0)
    throw new UndulaError(
      'INVALID_DATA',
      'The recording is flat or empty, so it has no beats. Check that these are the values of a connected lead.',
    );
  return {
    sampleRate,
    names: live.map(({ name }) => name),
    leads: live.map(({ values }) => values),
    flat: all.filter(({ varies }) => !varies).map(({ name }) => name),
  };
}
