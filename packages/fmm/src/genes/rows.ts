import { benjaminiHochberg } from '../screen/benjamini-hochberg.js';
import {
  type Differences,
  compareProfiles,
  type GroupTests,
  type Profile,
  testGroups,
} from '../studies/contrasts.js';
import type { Setting } from '../studies/observations.js';
import { toTime } from '../studies/rhythm.js';

/**
 * What becomes of the reference group's rhythm. With `gain` it has none and another group has one,
 * and with `loss` another group lacks it. A `change` is any other difference in amplitude or peak
 * time. `same` means that no difference was found.
 */
export type RhythmKind = 'gain' | 'loss' | 'change' | 'same';

export const TESTS = ['mesor', 'rhythm', 'amplitude', 'acrophase', 'shape'] as const;

/** One group of one series. */
export interface GroupPoint {
  /** The group's label. */
  readonly group: string;
  /** The mean over a whole cycle. */
  readonly mesor: number;
  /** The amplitude. */
  readonly amplitude: number;
  /** The time of the cosine's peak, or null without a clear rhythm. */
  readonly acrophase: number | null;
  /** The p-value of "the amplitude is 0". */
  readonly pValue: number;
}

/** One series' comparison. Where there is none, `error` says why. */
export interface ComparisonRow {
  /** The series' name, or its index. */
  readonly name: string;
  /** How its rhythm differs, at a false discovery rate of 5%. It is null if no group has one. */
  readonly kind?: RhythmKind | null;
  /** The q-value of a difference in rhythm, among the series that have a `kind`. */
  readonly kindQValue?: number | null;
  /** The q-value of "no group has a rhythm". */
  readonly rhythmicQValue?: number | null;
  /** Why it was not compared. */
  readonly error?: string;
  /** Each group's rhythm, with the reference first. */
  readonly groups: readonly GroupPoint[];
  /** The difference of each other group from the reference group. */
  readonly differences: readonly (Differences & { readonly group: string })[];
  /** The p-values of "all groups are alike in this". */
  readonly pValues: GroupTests | null;
  /** Each test's false discovery rate over the series (Benjamini and Hochberg). */
  readonly qValues: GroupTests | null;
}

export function comparisonRow(
  name: string,
  labels: readonly string[],
  profiles: readonly Profile[],
  setting: Setting,
): ComparisonRow {
  const groups = profiles.map(({ mesor, amplitude, acrophase, pValue }, g) => ({
    group: labels[g],
    mesor: mesor.values[0],
    amplitude: amplitude.values[0],
    acrophase: pValue < 1 - setting.level ? toTime(acrophase.values[0], setting.period) : null,
    pValue,
  }));
  const differences = labels
    .slice(1)
    .map((group, g) => ({ group, ...compareProfiles(profiles[g + 1], profiles[0], setting) }));
  return { name, groups, differences, pValues: testGroups(profiles), qValues: null };
}

export function uncomparedRow(name: string, error: string): ComparisonRow {
  const unknown = { kind: null, kindQValue: null, rhythmicQValue: null };
  return { name, ...unknown, error, groups: [], differences: [], pValues: null, qValues: null };
}

export function withQValues(rows: readonly ComparisonRow[]): ComparisonRow[] {
  const adjusted = rows.map(({ pValues }) => pValues && { ...pValues });
  for (const test of TESTS) {
    const tested = adjusted.flatMap((tests) => (tests?.[test] == null ? [] : tests));
    const qValues = benjaminiHochberg(tested.map((tests) => Number(tests[test])));
    for (const [k, tests] of tested.entries()) tests[test] = qValues[k];
  }
  return rows.map((row, i) => ({ ...row, qValues: adjusted[i] }));
}
