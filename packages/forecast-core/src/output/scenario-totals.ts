import { formatNumber, formatTable } from '@undula/linalg-core/internal/results';

/** The total of one scenario, beside that of the first. */
export interface ScenarioTotal {
  /** The scenario's name. */
  readonly name: string;
  /** The sum of its predictions, over all the steps and all the series. */
  readonly total: number;
  /** Its total minus that of the first scenario. */
  readonly difference: number;
  /** The difference as a percentage of the first total, or null unless that is positive. */
  readonly percent: number | null;
}

/** The totals, each with its difference from the first. */
export function withDifferences<T extends Pick<ScenarioTotal, 'name' | 'total'>>(
  scenarios: readonly T[],
): (T & ScenarioTotal)[] {
  return scenarios.map((scenario) => {
    const [{ total: first }] = scenarios;
    const difference = scenario.total - first;
    return { ...scenario, difference, percent: first > 0 ? (100 * difference) / first : null };
  });
}

type Printed = ScenarioTotal & { readonly lower?: number; readonly upper?: number };

/** The rows of a table of totals, with any intervals. The first has nothing to differ from. */
export function totalRows(scenarios: readonly Printed[]): Record<string, string | number>[] {
  return scenarios.map(({ name, total, lower, upper, difference, percent }, i) => ({
    scenario: name,
    total,
    ...(lower !== undefined && upper !== undefined && { lower, upper }),
    difference: i === 0 ? '' : difference,
    percent: i === 0 || percent === null ? '' : percent,
  }));
}

export function formatTotals(scenarios: readonly Printed[]): string {
  const rows = totalRows(scenarios);
  return formatTable(Object.keys(rows[0]), rows.map(Object.values));
}

export const totalsHeading = (steps: number, predCred: number): string =>
  `Totals of ${steps === 1 ? 'the step' : `the ${steps} steps`}, with ${formatNumber(100 * predCred)}% intervals`;
