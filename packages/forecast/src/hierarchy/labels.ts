import { UndulaError } from '@undula/linalg-core';
import { describe, invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';

/** What a series or a total is of, such as `{ State: 'Victoria', Purpose: 'Holiday' }`. */
export type Labels = Readonly<Record<string, string | number | boolean>>;

/** The same for all that agree in the labels of these names. */
export const makeKey = (labels: Labels, names: readonly string[]): string =>
  JSON.stringify(names.map((name) => String(labels[name])));

/** The indices of the series that agree in the labels of these names, in the order of their first. */
export function groupSeries(labels: readonly Labels[], names: readonly string[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const [i, own] of labels.entries()) {
    const key = makeKey(own, names);
    const group = groups.get(key);
    if (group) group.push(i);
    else groups.set(key, [i]);
  }
  return [...groups.values()];
}

/** A copy of the labels of `count` series. All must have the same names, and no two the same values. */
export function readLabels(given: unknown, count: number): Labels[] {
  if (!Array.isArray(given) || given.length !== count)
    throw invalidArgument('labels', `an array of ${count} objects, one for each series`, given);
  const all = Array.from(given, (own: unknown, i) => {
    if (isRecord(own) && Object.keys(own).length > 0) return own;
    throw invalidArgument(`labels[${i}]`, "an object such as { region: 'North' }", own);
  });
  const names = [...new Set(all.flatMap((own) => Object.keys(own)))];
  const labels = all.map((own, i) =>
    Object.fromEntries(
      names.map((name) => {
        const value = own[name];
        if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
          return [name, value as Labels[string]];
        throw invalidArgument(`labels[${i}].${name}`, 'text or a number', value);
      }),
    ),
  );
  const twins = groupSeries(labels, names).find((group) => group.length > 1);
  if (twins)
    throw new UndulaError(
      'INVALID_DATA',
      `Series ${twins[0]} and ${twins[1]} both have the labels ${describe(Object.values(labels[twins[0]]).join(' / '))}. Add a label that tells them apart.`,
    );
  return labels;
}
