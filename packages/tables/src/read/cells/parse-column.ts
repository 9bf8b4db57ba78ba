import { splitPlainDate } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { type Cell, type Cells, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { classify, type Kind, MISSING, TRUE } from './classify.js';
import { badCell, type Column } from './column.js';
import { parseDates } from './parse-dates.js';
import { parseMarked } from './parse-marked.js';
import { parseNumbers } from './parse-numbers.js';
import { readDates } from './read-dates.js';
import { readPlainNumbers } from './read-plain-numbers.js';
import { remembering } from './remembering.js';
import { mapCells } from './walk-cells.js';

const COMPACT_DATE = /^([12]\d{3})(0[1-9]|1[0-2])([0-3]\d)$/;

/** Gives a column the type of most of its cells. A cell of another type is then an error. */
export function parseColumn(column: Column, settings: Settings): Cell[] {
  const { cells } = column;
  // Most columns are all plain dates or all plain numbers, which one pass both shows and reads.
  const first = firstPresent(cells);
  const kind = classify(first);
  if (kind === 'date') {
    const dates = readDates(cells, splitPlainDate);
    if (typeof dates !== 'number') return parseDates(column, settings, dates);
  }
  if (kind === 'number' && !(settings.dateOrder === 'ymd' && COMPACT_DATE.test(String(first)))) {
    const numbers = readPlainNumbers(cells, settings.decimal);
    if (numbers) return parseNumbers(column, settings, numbers);
  }
  return parseByKinds(column, settings);
}

export function firstPresent(cells: Cells): Cell | undefined {
  for (let i = 0; i < cells.length; i++)
    if (classify(cells.at(i)) !== 'missing') return cells.at(i);
  return undefined;
}

/** Parses any column, by asking of every cell what it looks like. */
export function parseByKinds(given: Column, settings: Settings): Cell[] {
  const { cells, counts } = survey(given.cells);
  const column = { ...given, cells };
  const present = cells.length - counts.missing;
  if (present === 0) return cells;
  // Row names are labels, and words on several lines are a note, so a mixture is no mistake.
  const isNote = (cell: Cell) => /^\p{L}.*\n/u.test(String(cell)) && classify(cell) === 'text';
  const isMixed = counts.text > 0 && counts.text < present;
  const needed =
    given.name === ROW_NAMES || (isMixed && cells.some(isNote)) ? present : present / 2;
  const all = (pattern: RegExp) =>
    cells.every((cell) => cell === null || pattern.test(String(cell)));

  if (settings.dateOrder === 'ymd' && all(COMPACT_DATE)) {
    const spaced = cells.map((cell) => cell && String(cell).replace(COMPACT_DATE, '$1-$2-$3'));
    return parseDates({ ...column, cells: spaced }, settings);
  }
  if (counts.date >= needed && !onlyLookLikeMonths(cells)) return parseDates(column, settings);
  const marked =
    counts.text > 0 &&
    given.name !== ROW_NAMES &&
    counts.text + counts.number === present &&
    parseMarked(column, settings);
  if (marked) return marked;
  if (counts.number >= needed) return parseNumbers(column, settings);
  if (counts.boolean >= needed) {
    const bad = cells
      .map(remembering(classify))
      .findIndex((kind) => kind !== 'boolean' && kind !== 'missing');
    if (bad >= 0) throw badCell(column, bad, 'true or false');
    return cells.map((cell) => (cell === null ? null : TRUE.test(String(cell))));
  }
  if (all(/^[TF]$/) && cells.includes('T')) return cells.map((cell) => cell && cell === 'T');
  if (counts.number > 0 && 4 * counts.number >= present) {
    settings.notify(
      warning(
        'KEPT_AS_TEXT',
        `Column ${describe(given.name)} has some numbers, but was kept as text.`,
      ),
    );
  }

  if (counts.text === cells.length) return cells;
  return cells.map((cell, i) => {
    if (cell !== null) return String(cell);
    const placeholder = String(given.cells.at(i) ?? '');
    return MISSING.test(placeholder) ? null : placeholder;
  });
}

const KINDS: readonly Kind[] = ['missing', 'number', 'date', 'boolean', 'text'];

/** How many cells are of each kind. Missing cells become null, and those that repeat share their text. */
function survey(given: Cells): { cells: Cell[]; counts: Record<Kind, number> } {
  const look = (cell: Cell) => {
    const kind = classify(cell);
    return { cell: kind === 'missing' ? null : cell, rank: KINDS.indexOf(kind) };
  };
  const recall = remembering(look);
  const tally = KINDS.map(() => 0);
  const cells = mapCells(given, (each) => {
    const { cell, rank } = typeof each === 'string' ? recall(each) : look(each);
    tally[rank]++;
    return cell;
  });
  const [missing, number, date, boolean, text] = tally;
  return { cells, counts: { missing, number, date, boolean, text } };
}

/** Weeks (2020-48), seasons (2010-11) and days with no year (Jan-01) are spelled like months. */
function onlyLookLikeMonths(cells: readonly Cell[]): boolean {
  const texts = [...new Set(cells)].filter((cell) => cell !== null).map(String);
  const weeks = texts.map((text) => Number(/^\d{4}[-/](\d\d?)$/.exec(text)?.[1]));
  if (weeks.every((week) => week <= 53) && weeks.some((week) => week > 12)) return true;
  if (texts.length < 2) return false;
  const isSeason = (text: string) =>
    /^\d{4}[-/]\d\d$/.test(text) && (Number(text.slice(0, 4)) + 1) % 100 === Number(text.slice(5));
  if (texts.every(isSeason)) return true;
  if (!texts.every((text) => /^\p{L}+-([0-2]\d|3[01])$/u.test(text))) return false;
  const sameMonth = texts.filter((text, i) => text.slice(0, -2) === texts[i - 1]?.slice(0, -2));
  return 2 * sameMonth.length >= texts.length - 1;
}
