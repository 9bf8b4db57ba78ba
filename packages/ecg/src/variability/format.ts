import { counted, formatTable } from '@undula/linalg-core/internal/results';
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
  ['leftOut', 'left out', 100],
] as const;
/** More windows than this are left to `windows` and the charts. */
const MOST_WINDOWS = 24;

export function formatVariability(
  whole: VariabilityMeasures,
  windows: readonly (VariabilityMeasures & { from: number; to: number })[],
): string {
  const shown = windows.length > 1 && windows.length <= MOST_WINDOWS ? windows : [];
  const labels = [
    'seconds',
    'all',
    ...shown.map(({ from, to }) => `${Math.round(from)} to ${Math.round(to)}`),
  ];
  const columns = COLUMNS.map(([name, label, factor]) => {
    const values = [whole, ...shown].map((one) => one[name]);
    const cells = [
      label,
      ...values.map((value) =>
        value === undefined ? 'NA' : (factor * value).toFixed(name === 'LFHF' ? 2 : 1),
      ),
    ];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((cell) => cell.padStart(width));
  });
  const [header, ...rows] = labels.map((label, k) => [label, ...columns.map((cells) => cells[k])]);
  const table = formatTable(header, rows);
  return `Heart rate variability over ${counted(whole.count, 'normal interval')} (in ms; LF and HF in ms²; pNN50 and left out in %)\n${table}`;
}
