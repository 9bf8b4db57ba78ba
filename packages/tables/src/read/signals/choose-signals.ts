import { checkChoice, checkOptions, invalidArgument } from '@undula/linalg-core/internal/checks';
import { checkReadOptions } from '../read-options.js';
import type { SignalInfo, SignalOptions } from './signal.js';

/** Checks a reader's options, and gives its limit of bytes. */
export function checkSignalOptions(caller: string, options: SignalOptions): number {
  checkOptions(caller, options, ['signals', 'maxBytes']);
  return checkReadOptions({ maxBytes: options.maxBytes }).maxBytes;
}

/** Numbers each label that has come before. */
export function nameApart<T extends { readonly name: string }>(signals: readonly T[]): T[] {
  const taken = new Set<string>();
  return signals.map((signal) => {
    let { name } = signal;
    for (let copy = 2; taken.has(name); copy++) name = `${signal.name} (${copy})`;
    taken.add(name);
    return { ...signal, name };
  });
}

export function chooseSignals<T extends SignalInfo>(
  all: readonly T[],
  { signals }: SignalOptions,
): T[] {
  if (signals === undefined) return [...all];
  const names: unknown =
    typeof signals === 'function'
      ? signals(all.map(({ name, unit, sampleRate }) => ({ name, unit, sampleRate })))
      : signals;
  if (!Array.isArray(names) || names.length === 0)
    throw invalidArgument('signals', 'an array of at least one name', names);
  const known = all.map(({ name }) => name);
  return [...new Set(names)].map((name) => all[known.indexOf(checkChoice('signals', name, known))]);
}
