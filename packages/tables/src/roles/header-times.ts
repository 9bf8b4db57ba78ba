import { parseWeek } from '@undula/calendar/internal';
import type { Cell } from '@undula/linalg-core';
import { buildTable } from '../read/build-table.js';
import { splitDate } from '../read/cells/split-date.js';
import { checkReadOptions, type ReadOptions } from '../read/read-options.js';

/** 6, 6h, ZT6, CT_6, X6, d_12 and the like. A replicate's mark may follow: _2, -b, .Rep2. */
const TIME_IN_NAME =
  /^(?:zt|ct|t|h|x|d|time|hour|day|week)?[ _]?(-?\d+(?:\.\d+)?) ?[a-z]*(?:[ _-]\w+|\.[a-z]\w*)*$/i;
/** The same, at the end of a longer title such as "Liver_WT_CT4_rep1". */
const TIME_IN_TITLE = /(?:^|[^a-z])[zc]t[ _]?(\d+(?:\.\d+)?)/i;

/** A number with its unit, before or after it, within a longer name: liver_12h, WT.T4 or skin_day3. */
const TIME_WITH_UNIT =
  /(?<![a-z\d])(\d+(?:\.\d+)?)[ _]?(h(?:rs?|ours?|p[it])?|min|d(?:ays?|pi)?)(?![a-z\d])|(?<=[a-z\d][ _.-])(t|h|hr|hour|time|day)[ _]?(\d+(?:\.\d+)?)(?![a-z\d])/i;
const HOURS = new Map(Object.entries({ m: 1 / 60, h: 1, d: 24 }));

/** The time in a name, the hours in its unit if it has one, and the rest of the name. */
export function splitTimeName(
  name: string,
): { time: number; hours?: number; rest: string } | undefined {
  const titled = TIME_IN_TITLE.exec(name);
  if (titled) return { time: Number(titled[1]), hours: 1, rest: name.replace(titled[0], ' ') };
  const withUnit = TIME_WITH_UNIT.exec(name) as (string | undefined)[] | null;
  if (withUnit) {
    const [whole = '', before, unit, prefix = '', after] = withUnit;
    const hours = HOURS.get((unit ?? prefix)[0].toLowerCase());
    return { time: Number(before ?? after), hours, rest: name.replace(whole, ' ') };
  }
  const found = TIME_IN_NAME.exec(name);
  return found
    ? { time: Number(found[1]), rest: name.slice(name.indexOf(found[1]) + found[1].length) }
    : undefined;
}

/** The time that a column's name gives. */
export const timeInName = (name: string): number | undefined => splitTimeName(name)?.time;

/**
 * Each name's time. R and pandas tell replicates apart as CT4, CT4.1 and CT4.2, which are no tenths
 * where every whole number has the same few of them.
 */
export function timesInNames(names: readonly string[]): (number | undefined)[] {
  const parts = names.map(splitTimeName);
  const isMixed = new Set(parts.flatMap((part) => part?.hours ?? [])).size > 1;
  const times = parts.map((part) => part && part.time * (isMixed ? (part.hours ?? 1) : 1));
  const fractions = new Map<number, number[]>();
  for (const time of times)
    if (time !== undefined)
      fractions.set(Math.floor(time), [
        ...(fractions.get(Math.floor(time)) ?? []),
        Math.round(100 * (time % 1)),
      ]);
  const countsUp = (parts: number[]) =>
    parts.length > 1 &&
    parts.length < 9 &&
    parts
      .toSorted((a, b) => a - b)
      .every((part, i, all) => part === all[0] + 10 * i && all[0] <= 10);
  const replicated = fractions.size > 1 && [...fractions.values()].every(countsUp);
  return replicated ? times.map((time) => time && Math.floor(time)) : times;
}

/** R writes 3/1/20 in a header as X3.1.20, and statistical offices write a year as Y1990 or 1990 [YR1990]. */
const asDateText = (name: string) =>
  name
    .replace(/^X(\d+)\.(\d+)\.(\d+)$/, '$1/$2/$3')
    .replace(/^(?:[XYF]|YR|FY ?)(?=\d{4,}$)| \[YR\d{4}\]$/, '');

export const isDateName = (name: string): boolean =>
  splitDate(asDateText(name)) !== undefined ||
  parseWeek(name) !== undefined ||
  /^(18|19|20)\d\d(\d\d){0,2}$/.test(asDateText(name));

/** The dates that head some columns, as the reader would give them in a column of their own. */
export function datesInNames(
  names: readonly string[],
  options: Pick<ReadOptions, 'dateOrder'>,
): readonly Cell[] {
  const cells = names.map(asDateText);
  return buildTable({ columns: [{ name: 'header', cells }] }, checkReadOptions(options)).header;
}
