import { evaluate } from '@undula/formula-parser';
import { UndulaError } from '@undula/linalg-core';
import { invalidArgument, isList, listNames, toSeries } from '@undula/linalg-core/internal/checks';
import { checkLabels, type Hyperparameters } from '../blocks/specify.js';

/** Which grid points to fit: a function of a point, or an R expression of its labels. */
export type Condition = string | ((point: Hyperparameters) => boolean);

const MOST_POINTS = 1_000_000;
const RESERVED = ['logLike', 'mase', 'intervalScore', 'error'];

/** Refuses an object that does not have exactly the model's labels as keys. */
export function checkAllLabels(name: string, values: object, labels: readonly string[]): void {
  checkLabels(name, values, labels);
  const absent = labels.filter((label) => !Object.hasOwn(values, label));
  if (absent.length > 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `${name} needs every label of the model, but it lacks ${listNames(absent)}. To hold a label at one value, set it with specify, or write the number in its place.`,
    );
}

/** Every combination that meets the condition, with the first label varying fastest, as in R. */
export function gridPoints(
  grid: Readonly<Record<string, number | ArrayLike<number>>>,
  labels: readonly string[],
  condition?: Condition,
): Hyperparameters[] {
  checkAllLabels('grid', grid, labels);
  const taken = labels.filter((label) => RESERVED.includes(label));
  if (taken.length > 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `The label ${listNames(taken)} is also a column of searchData. Rename it.`,
    );
  const axes = Object.entries(grid).map(([label, given]) => {
    const values = toSeries(`grid.${label}`, isList(given) ? given : [given], { complete: true });
    if (values.length === 0) throw invalidArgument(`grid.${label}`, 'one value or more', given);
    return { label, values: [...values] };
  });
  const size = axes.reduce((product, { values }) => product * values.length, 1);
  if (size > MOST_POINTS)
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `The grid has ${size} points, and the limit is ${MOST_POINTS}. Use fewer values.`,
    );
  const points = axes.reduce<Hyperparameters[]>(
    (sofar, { label, values }) =>
      values.flatMap((value) => sofar.map((point) => ({ ...point, [label]: value }))),
    [{}],
  );
  const kept = points.filter(testOf(condition, points));
  if (kept.length === 0)
    throw new UndulaError('INVALID_ARGUMENT', 'No point of the grid meets the condition.');
  return kept;
}

function testOf(
  condition: Condition | undefined,
  points: readonly Hyperparameters[],
): (point: Hyperparameters, i: number) => boolean {
  if (condition == null) return () => true;
  if (typeof condition === 'function') return (point) => condition({ ...point });
  const verdicts = evaluate(condition, points);
  const usable =
    [1, points.length].includes(verdicts.length) &&
    verdicts.every((verdict) => verdict === null || typeof verdict === 'boolean');
  if (!usable)
    throw invalidArgument(
      'condition',
      'an expression that is TRUE or FALSE at each point',
      condition,
    );
  return (_, i) => verdicts[i % verdicts.length] === true;
}
