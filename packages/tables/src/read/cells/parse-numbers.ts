import { findEpochUnit, mentionsTime } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import type { Cells } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { chooseMark } from './choose-mark.js';
import { classify } from './classify.js';
import { badCell, type Column, keepAsText } from './column.js';
import type { DecimalMark } from './plain-number.js';
import type { PlainNumbers } from './read-plain-numbers.js';
import { toNumber, UNIT } from './to-number.js';
import { mapCells } from './walk-cells.js';

type Numbers = (number | null)[];

const MOST_CODES = 200;

/** Parses a column of numbers. Those that were read as `plain` stand, if their mark is the right one. */
export function parseNumbers(column: Column, settings: Settings, plain?: PlainNumbers): Numbers {
  const mark = settings.decimal ?? chooseMark(column, settings, plain);
  const numbers =
    plain && (plain.mark || mark) === mark ? plain.numbers : readSpelled(column, mark, settings);
  const name = describe(column.name);
  const isSerial = (value: number | null) => value === null || (value > 30_000 && value < 60_000);
  if (/(^|[ _])(date|datum|fecha|day|ds)$/i.test(column.name) && numbers.every(isSerial)) {
    settings.notify(
      warning(
        'DAY_NUMBERS',
        `Column ${name} seems to hold a spreadsheet's day numbers, and was kept as numbers. Format it as dates there, and save it again.`,
      ),
    );
  }
  const long = findRounded(column.cells, numbers);
  // Nanoseconds, since 1970 or by their name, lose only what no calendar shows.
  const isNanoseconds = () =>
    findEpochUnit([Number(numbers[long])]) || /[^a-z]ns(?![a-z])/i.test(column.name);
  if (long >= 0 && !(mentionsTime(column.name) && isNanoseconds())) {
    settings.notify(
      warning('ROUNDED_CODE', `${column.at(long)} was rounded.`, {
        remedy: keepAsText(column.name, 'If it is a code'),
      }),
    );
  }
  const twins = findTwins(column.cells, numbers);
  if (twins) {
    settings.notify(
      warning(
        'MERGED_CODES',
        `In column ${name}, ${twins.map(describe).join(' and ')} were read as one number.`,
        {
          remedy: keepAsText(column.name, 'If they are codes'),
        },
      ),
    );
  }
  return numbers;
}

/** Reads numbers in any spelling, with thousands and one unit. */
function readSpelled(column: Column, mark: DecimalMark, { notify }: Settings): Numbers {
  let unit: string | undefined;
  const numbers = mapCells(column.cells, (cell, i) => {
    if (cell === null || typeof cell === 'number') return cell;
    const text = String(cell);
    const value = toNumber(text, mark);
    if (value === undefined) {
      if (classify(cell) === 'missing') return null;
      const other = mark === '.' ? ',' : '.';
      if (toNumber(text, other) === undefined) throw badCell(column, i, 'a number');
      throw badCell(column, i, `a number with the decimal mark "${mark}"`, {
        option: 'decimal',
        value: other,
        when: 'For the other mark',
      });
    }
    const own = UNIT.exec(text)?.[0];
    unit ??= own;
    if (own && own !== unit) throw badCell(column, i, `in ${unit}, as the cells above are`);
    return value;
  });
  if (unit === '%') {
    notify(
      note('PERCENTAGES', `Percentages in column ${describe(column.name)} were divided by 100.`, {
        series: [column.name],
      }),
    );
  }
  return numbers;
}

/** The first whole number with more digits than a double holds, or −1. */
function findRounded(cells: Cells, numbers: Numbers): number {
  return numbers.findIndex((value, i) => {
    const cell = value !== null && value > Number.MAX_SAFE_INTEGER && cells.at(i);
    return typeof cell === 'string' && /^\d+$/.test(cell);
  });
}

/** Two spellings of one number, such as 1.1 and 1.10, in a column whose few values repeat as labels do. */
function findTwins(cells: Cells, numbers: Numbers): string[] | undefined {
  const seen = new Map<string, { value: number; count: number }>();
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.at(i);
    const value = numbers[i];
    if (typeof cell !== 'string' || value === null) continue;
    const known = seen.get(cell);
    if (known) known.count++;
    else if (seen.set(cell, { value, count: 1 }).size > MOST_CODES) return undefined;
  }
  const spellings = [...seen];
  if (spellings.some(([, { count }]) => count < 2)) return undefined;
  return spellings
    .map(([, { value }]) =>
      spellings.filter(([, other]) => other.value === value).map(([text]) => text),
    )
    .find((texts) => texts.length > 1)
    ?.slice(0, 2);
}
