import { counted, formatNumber, formatTable } from '@undula/linalg-core/internal/results';
import type { VariabilityMeasures } from './measures.js';

/** Each measure with the unit that papers give it in, and the factor to that unit. */
const COLUMNS = [
  ['meanNN', 'mean NN', 1e3],
  ['SDNN', 'SDNN', 1e3],
  ['RMSSD', 'RMSSD', 1e3],
  ['pNN50', 'pNN50', 1],
  ['SD1', 'SD1', 1e3],
  ['SD2', 'SD2', 1e3],
  ['LF', 'LF', 1e6],
  ['HF', 'HF', 1e6],
  ['LFHF', 'LF/HF', 1],
] as const;
/** More windows than this are left to `windows` and the charts. */
const MOST_WINDOWS = 24;

const round = (value: number) => Number(value.toFixed(Math.abs(value) < 10 ? 2 : 1));

export function formatVariability(
  whole: VariabilityMeasures,
  windows: readonly (VariabilityMeasures & { from: number; to: number })[],
): string {
  const row = (label: string, one: VariabilityMeasures) => [
    label,
    ...COLUMNS.map(([name, , factor]) =>
      one[name] === undefined ? undefined : round(factor * one[name]),
    ),
    round(100 * one.leftOut),
  ];
  const shown = windows.length > 1 && windows.length <= MOST_WINDOWS ? windows : [];
  const table = formatTable(
    ['seconds', ...COLUMNS.map(([, label]) => label), 'left out'],
    [
      row('all', whole),
      ...shown.map((one) => row(`${formatNumber(one.from, 6)} to ${formatNumber(one.to, 6)}`, one)),
    ],
  );
  return `Heart rate variability over ${counted(whole.count, 'normal interval')} (in ms; LF and HF in ms²; pNN50 and left out in %)\n${table}`;
}
