import type { Notice } from '@undula/linalg-core';
import { listNames } from '@undula/linalg-core/internal/checks';
import { distinctNotices, note, withNotices } from '@undula/linalg-core/internal/notices';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { checkBytes } from '../limits.js';
import { type SignalInfo, type SignalRecord, type StoredSignal, storeSignal } from './signal.js';

/** A signal at `factor` times its rate, by straight lines between its samples. */
function interpolate(signal: StoredSignal, factor: number): StoredSignal {
  return storeSignal(Math.round(signal.length * factor), (from, to) => {
    const first = Math.floor(from / factor);
    const values = signal.slice(first, Math.floor(to / factor) + 2);
    return new Float64Array(to - from).map((_, k) => {
      const at = (from + k) / factor - first;
      const i = Math.floor(at);
      return values[i] + ((at - i) * (values[i + 1] - values[i]) || 0);
    });
  });
}

/** The signals as a record, at the highest of their rates. */
export function buildRecord(
  all: readonly (SignalInfo & { readonly signal: StoredSignal })[],
  notices: readonly Notice[],
): SignalRecord<StoredSignal> {
  const [, sampleRate] = extent(all.map((one) => one.sampleRate));
  const slower = all.filter((one) => one.sampleRate < sampleRate).map(({ name }) => name);
  const interpolated = note(
    'MIXED_RATES',
    `Slower signals were interpolated to ${sampleRate} samples a second: ${listNames(slower)}.`,
    { series: slower },
  );
  const signals = all.map(
    ({ name, signal, sampleRate: own }) =>
      [name, own < sampleRate ? interpolate(signal, sampleRate / own) : signal] as const,
  );
  return Object.freeze({
    sampleRate,
    signals: Object.freeze(Object.fromEntries(signals)),
    units: Object.freeze(Object.fromEntries(all.map(({ name, unit }) => [name, unit]))),
    ...withNotices(distinctNotices(slower.length > 0 ? [...notices, interpolated] : notices)),
  });
}

/** Decodes every signal. Gaps and interpolation take no room in a file, so they are counted here, at a byte a sample. */
export function loadSignals(
  { signals }: SignalRecord<StoredSignal>,
  maxBytes: number,
): Readonly<Record<string, Float64Array>> {
  const entries = Object.entries(signals);
  checkBytes('The record', sum(entries.map(([, { length }]) => length)), maxBytes);
  return Object.freeze(Object.fromEntries(entries.map(([name, signal]) => [name, signal.slice()])));
}
