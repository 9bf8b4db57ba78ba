import {
  type ColumnTimes,
  compactDate,
  differences,
  distinct,
  findEpochUnit,
  mentionsTime,
  parseDuration,
  parseWeek,
  partNamed,
  readColumn,
  SLACK,
  type TimePart,
} from '@undula/calendar/internal';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { type Columns, getColumn } from '@undula/linalg-core/internal/checks';
import { classify } from '../read/cells/classify.js';
import { commonest } from '../read/grid/commonest.js';
import { holdsNumbers, isTimeName, presentIn } from './column-kinds.js';
import { countDistinct } from './count-distinct.js';

/** This many rows show what a column holds. */
const SAMPLE = 200;
const PARTS: readonly TimePart[] = ['quarter', 'month', 'week', 'dayOfYear'];

function findKind(name: string, cells: ArrayLike<Cell>): ColumnTimes['kind'] | undefined {
  const sample = presentIn(cells, SAMPLE);
  try {
    return sample.length > 0
      ? readColumn(name, sample, { notify: () => undefined }).kind
      : undefined;
  } catch (error) {
    if (error instanceof UndulaError) return undefined;
    throw error;
  }
}

/** The column, or the columns, that hold a table's time. There may be none. */
export function findTime(columns: Columns, free: readonly string[]): string[] {
  const getCells = (name: string) => getColumn(columns, name);
  const kinds = new Map(free.map((name) => [name, findKind(name, getCells(name))]));
  const ofKind = (kind: string) => free.filter((name) => kinds.get(name) === kind);
  const ofPart = (...parts: TimePart[]) =>
    free.filter((name) => parts.some((part) => part === partNamed(name)));
  const soundsLikeTime = (name: string) => isTimeName(name) || partNamed(name) !== undefined;
  /** Adds each further column that tells more rows apart. */
  const refined = (time: string[], others: readonly string[]) =>
    others.reduce(
      (sofar, other) =>
        countDistinct(columns, [...sofar, other]) > countDistinct(columns, sofar)
          ? [...sofar, other]
          : sofar,
      time,
    );
  const sampleNumbers = (name: string) => presentIn(getCells(name), SAMPLE).map(Number);
  const isFirst = (name: string) => name === free[0];
  /** Any large amount could be seconds since 1970, so those must also be even. Few amounts spell eight digits of a date. */
  const spellsTime = (name: string) => {
    const numbers = sampleNumbers(name);
    const areDates = numbers.every((value) => !Number.isNaN(compactDate(value)));
    if (!areDates && findEpochUnit(numbers)) return isMostlyEven(distinct(numbers));
    return isFirst(name) || (numbers[0] > 1e7 && new Set(numbers).size > 3);
  };
  const clock = [
    ...new Set([...ofKind('duration').slice(0, 1), ...ofPart('hour'), ...ofPart('minute')]),
  ];

  const dates = ofKind('date').filter(
    (name) =>
      !holdsNumbers(getCells(name)) ||
      soundsLikeTime(name) ||
      mentionsTime(name) ||
      spellsTime(name),
  );
  const date = dates
    .toSorted((a, b) => countDistinct(columns, [b]) - countDistinct(columns, [a]))
    .at(0);
  if (date !== undefined) return refined([date], clock);
  const holdsYears = (name: string) =>
    sampleNumbers(name).every(
      (value) => Number.isInteger(value) && value >= 1800 && value <= 2100,
    ) && isMostlyEven(distinct(sampleNumbers(name)));
  const numbers = ofKind('number');
  const years = numbers.filter((name) => (isFirst(name) || mentionsTime(name)) && holdsYears(name));
  const [year] = ofPart('year');
  const part = ofPart(...PARTS)
    .toSorted((a, b) => countDistinct(columns, [b]) - countDistinct(columns, [a]))
    .at(0);
  const [month, day] = [ofPart('month').at(0), ofPart('day').at(0)];
  if (year && month && day) return refined([year, month, day], clock);
  if (year && (part ?? day)) return [year, part ?? day ?? ''];

  // With no names, a year's months stand beside it.
  const beside = free[free.indexOf(years[0]) + 1];
  if (
    years.length > 0 &&
    /^column\d+$/.test(beside) &&
    sampleNumbers(beside)
      .slice(1)
      .every((value, i) => value === (sampleNumbers(beside)[i] % 12) + 1)
  )
    return [years[0], beside];

  const rises = (name: string) => {
    const gaps = differences(sampleNumbers(name));
    return (
      gaps.length >= 3 && gaps.every((gap) => gap > 0 && Math.abs(gap - gaps[0]) <= SLACK * gaps[0])
    );
  };
  const others = [
    ...ofKind('duration'),
    ...numbers.filter((name) => soundsLikeTime(name) || !holdsNumbers(getCells(name))),
    ...years,
    ...numbers.filter((name, j) => (j === 0 || mentionsTime(name)) && rises(name)),
  ];
  // A lone column of numbers is the value, whatever it is called.
  const isLone = (name: string) =>
    ![...columns.byName].some(([other, cells]) => other !== name && holdsNumbers(cells));
  return others.filter((name) => !isLone(name)).slice(0, 1);
}

/** Whether most of some ascending numbers are one step apart. */
function isMostlyEven(values: readonly number[]): boolean {
  const gaps = differences(values);
  const usual = commonest(gaps);
  return gaps.length >= 3 && gaps.filter((gap) => gap === usual).length >= 0.7 * gaps.length;
}

/** Whether a column may hold times, from its name and its first value, before it is read. */
export function mayHoldTimes(name: string, first: string): boolean {
  const isNamed = isTimeName(name) || mentionsTime(name) || partNamed(name) !== undefined;
  return (
    isNamed ||
    classify(first) === 'date' ||
    parseWeek(first) !== undefined ||
    parseDuration(first) !== undefined
  );
}
