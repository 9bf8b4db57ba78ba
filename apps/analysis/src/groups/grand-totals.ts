import { formatTotals, totalRows, withDifferences } from '@undula/forecast-core/internal';
import { counted } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { tablePart } from '../output/part.js';
import type { Result } from '../output/result.js';

/** Each scenario's total over the groups that were forecast, if there are scenarios. It has no interval, since the groups' errors go together. */
export function grandTotals(groups: readonly Result['totals'][]) {
  const all = groups.filter((totals) => totals !== undefined);
  if (all.length === 0) return undefined;
  // A group without future rows of its own has no baseline but its first scenario.
  const fullest = all.reduce((most, totals) => (totals.length > most.length ? totals : most));
  const scenarios = withDifferences(
    fullest.map(({ name }) => ({
      name,
      total: sum(
        all.map((totals) => (totals.find((each) => each.name === name) ?? totals[0]).total),
      ),
    })),
  );
  const heading =
    all.length < groups.length
      ? `Totals of ${all.length} of the ${groups.length} groups`
      : `Totals of all ${counted(all.length, 'group')}`;
  return {
    scenarios,
    text: `${heading}\n${formatTotals(scenarios)}`,
    part: tablePart(heading, totalRows(scenarios)),
  };
}
