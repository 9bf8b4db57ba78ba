import {
  describe,
  didYouMean,
  failure,
  invalidArgument,
  listNames,
} from '@undula/linalg-core/internal/checks';
import { groupSeries, type Labels } from './labels.js';

/** The names of the labels that the totals of a level keep. `[]` is the grand total. */
export type Level = readonly string[];

/** The grand total, each label and each pair, with the labels that they lie within, unless they are the series again. */
function proposeLevels(labels: readonly Labels[]): Level[] {
  const count = (level: Level) => groupSeries(labels, level).length;
  const names = Object.keys(labels[0]).filter((name) => count([name]) > 1);
  const chosen = names.flatMap((name, i) => names.slice(i).map((other) => [name, other]));
  const levels = chosen.flatMap((level) => {
    const size = count(level);
    return size < labels.length ? [names.filter((name) => count([...level, name]) === size)] : [];
  });
  return [[], ...levels];
}

function checkLevels(given: unknown, names: readonly string[]): Level[] {
  if (!Array.isArray(given) || !given.every((level) => Array.isArray(level)))
    throw invalidArgument('levels', "an array of arrays of names, such as [[], ['State']]", given);
  return given.map((level: unknown[]) => {
    for (const name of level)
      if (typeof name !== 'string' || !names.includes(name))
        throw failure(
          'INVALID_ARGUMENT',
          `A level names ${describe(name)}, which is not a label.${didYouMean(String(name), names)} The labels are ${listNames(names)}.`,
        );
    return names.filter((name) => level.includes(name));
  });
}

/** The distinct levels above the series, from the top down. */
export function readLevels(given: unknown, labels: readonly Labels[]): Level[] {
  const names = Object.keys(labels[0]);
  const levels = given == null ? proposeLevels(labels) : checkLevels(given, names);
  return [...new Map(levels.map((level) => [JSON.stringify(level), level])).values()]
    .filter((level) => level.length < names.length)
    .map((level) => ({ level, size: groupSeries(labels, level).length }))
    .sort((a, b) => a.level.length - b.level.length || a.size - b.size)
    .map(({ level }) => level);
}
