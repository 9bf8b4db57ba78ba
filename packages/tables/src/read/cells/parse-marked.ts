import { parseDuration, partNamed } from '@undula/calendar/internal';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { note, type Notify, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { Cell } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { classify } from './classify.js';
import type { Column } from './column.js';
import { parseNumbers } from './parse-numbers.js';
import { remembering } from './remembering.js';
import { isFootnote, type MarkedNumber, splitMarks } from './split-marks.js';
import { findText, listCells, mapCells } from './walk-cells.js';

const PREFIXES = new Map(
  Object.entries({ '': 0, k: 3, K: 3, M: 6, G: 9, B: 9, bn: 9, T: 12, m: -3, µ: -6, μ: -6, n: -9 }),
);
/** With more bounds than this share of the values, what stands in for them matters. */
const FEW_BOUNDS = 0.2;
const MOST_LABELS = 8;

/** The one unit of which these are multiples, such as W of W and kW, and the power of ten of each. */
function findCommonUnit(units: readonly string[]) {
  if (units.length === 1) return { unit: units[0], powers: [0] };
  for (const unit of ['', units[0], units[0].slice(1)]) {
    const powers = units.map((each) =>
      each.endsWith(unit) && (each !== '' || unit === '')
        ? PREFIXES.get(each.slice(0, each.length - unit.length))
        : undefined,
    );
    // Alone, a small letter is a unit or a slip rather than a fraction.
    if (powers.every((power) => power !== undefined && (unit !== '' || power >= 0)))
      return { unit, powers: powers as number[] };
  }
  return undefined;
}

/** Whether text with units is better left as it is: times such as 4h, or a few labels such as doses. */
function staysText({ name, cells, otherKinds }: Column): boolean {
  const present = listCells(cells).filter((cell) => cell !== null);
  const distinct = [...new Set(present)];
  if (distinct.every((cell) => parseDuration(String(cell)) !== undefined))
    if (!otherKinds().has('date') || partNamed(name) !== undefined) return true;
  const isFew = distinct.length <= Math.min(MOST_LABELS, present.length / 2);
  return isFew && otherKinds().has('number');
}

/** Parses numbers that have a unit, bounds or footnotes. Gives nothing if the column holds other text. */
export function parseMarked(column: Column, settings: Settings): Cell[] | undefined {
  const split = remembering((cell: Cell): MarkedNumber | 'text' | null => {
    if (cell === null) return null;
    if (classify(cell) === 'number') return { bound: '', digits: String(cell), suffix: '' };
    return splitMarks(String(cell)) ?? 'text';
  });
  if (findText(column.cells, (cell) => split(cell) === 'text') >= 0) return undefined;
  const marked = mapCells(column.cells, split) as (MarkedNumber | null)[];
  const suffixes = [...new Set(marked.flatMap((cell) => cell?.suffix ?? []))];
  const hasPlain = marked.some((cell) => cell?.bound === '' && cell.suffix === '');
  if (!hasPlain && staysText(column)) return undefined;

  const footnotes = suffixes.includes('') ? suffixes.filter(isFootnote) : [];
  const units = suffixes.filter((suffix) => !footnotes.includes(suffix));
  const common = findCommonUnit(units);
  if (!common) return undefined;
  const cells = marked.map((cell) => cell?.digits ?? null);
  const numbers = parseNumbers({ ...column, cells }, settings);

  const { notify } = settings;
  const name = describe(column.name);
  if (units.some(Boolean))
    notify(
      note(
        'UNITS_IN_CELLS',
        `Read column ${name} as numbers${common.unit && ` in ${common.unit}`}${units.length > 1 ? `, from ${listNames(units.filter(Boolean))}` : ''}.`,
      ),
    );
  if (footnotes.length > 0)
    notify(
      note(
        'MARKED_VALUES',
        `Read the numbers of column ${name} without their marks ${listNames(footnotes)}.`,
      ),
    );
  const values = numbers.map((value, i) => {
    const { bound = '', suffix = '' } = marked[i] ?? {};
    const power = common.powers[units.indexOf(suffix)] ?? 0;
    const scaled = value && power ? Number((value * 10 ** power).toPrecision(15)) : value;
    return scaled !== null && scaled > 0 && /[<≤]/.test(bound) ? scaled / 2 : scaled;
  });
  reportBounds(column, marked, values, notify);
  return values;
}

function reportBounds(
  column: Column,
  marked: readonly (MarkedNumber | null)[],
  values: readonly Cell[],
  notify: Notify,
): void {
  const rows = marked.flatMap((cell, i) => (cell?.bound ? [i] : []));
  if (rows.length === 0) return;
  const message = `${column.at(rows[0])} was read as ${String(values[rows[0]])}. The column has ${counted(rows.length, 'such bound')}.`;
  const remedy = {
    option: 'missing',
    value: [String(column.cells.at(rows[0]))],
    when: 'To leave it out',
  };
  notify(
    rows.length > FEW_BOUNDS * values.length
      ? warning('MARKED_VALUES', message, { remedy })
      : note('MARKED_VALUES', message, { remedy }),
  );
}
